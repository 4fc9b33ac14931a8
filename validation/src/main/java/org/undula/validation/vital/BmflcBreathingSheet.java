package org.undula.validation.vital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Sheet;

/** Follows real breathing with bmflc, as section 3.5 of Wang and Veluvolu (2017) does. */
@Plugin(type = Sheet.class, name = "bmflc-breathing")
public final class BmflcBreathingSheet implements Sheet {
  private static final String STEPS = "bmflc fmin=0.1 fmax=0.6 step=0.02";
  private static final double SECONDS = 120;

  @Override
  public About about() {
    return new About(
        STEPS + " | ridge",
        "The first two minutes of the chest's impedance, at 5 Hz, of "
            + Patient.CREDIT
            + ", against the publishers' first set of breath marks in windows of 32 s, with both methods.",
        "Mean absolute error (1/min)",
        String.format(Locale.ROOT, TrueRate.Match.RULE, 20));
  }

  @Override
  public void score(Bench bench, Card card) {
    List<Patient> patients = Patient.all(bench);
    for (String method : List.of("sparse", "kalman")) {
      List<TrueRate.Match> all = new ArrayList<>();
      for (Patient patient : patients) {
        Signal trace =
            bench.run("crop end=" + SECONDS + " | resample rate=5", patient.only("RESP")).signal();
        Ridges ridges = bench.run(STEPS + " method=" + method + " | ridge", trace).ridges();
        double[] perMinute =
            Arrays.stream(ridges.get(0).frequency().toArray()).map(hz -> 60 * hz).toArray();
        IndexSeries rate =
            IndexSeries.of(ridges.time(), List.of(Channel.of("rate", "1/min", perMinute)));
        all.add(
            patient
                .breathing()
                .match(rate, "rate", 0.2)
                .mark(card, patient.name() + ", " + method));
      }
      TrueRate.Match.total(card, method, all);
    }
  }
}
