package org.undula.validation.decomp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * The case study of Wang and Veluvolu (2017, figure 6): 30 s of breathing, with one over each
 * breath's length drawn on the sparse and the Kalman map.
 */
@Plugin(
    type = Experiment.class,
    name = "bmflc-breathing",
    description =
        "Both methods of bmflc on real breathing, against the length of each marked breath.")
public final class BmflcBreathingExperiment implements Experiment {
  private static final double SECONDS = 30;
  private static final double STEP_HZ = 0.05;
  private static final String BAND = " fmin=0.1 fmax=1";
  private static final List<String> METHODS =
      List.of(
          "bmflc method=sparse step=" + STEP_HZ,
          "bmflc method=kalman step=" + STEP_HZ,
          "stft length=15");

  @Override
  public void run(Bench bench) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (String patient : List.of("01", "02")) {
      String stem = "bidmc/bidmc_" + patient;
      Signal raw =
          bench.undula().open(bench.data(stem + "_Signals.csv"), Map.of("channel", "RESP"));
      BreathMarks marks = new BreathMarks(bench.data(stem + "_Breaths.csv"));
      // The offset would leak into the STFT's band, and make the comparison unfair.
      Signal breathing = bench.run("resample rate=5 | butterworth fmin=0.05", raw).signal();
      int length = (int) (SECONDS * breathing.rateHz());
      List<Panel> panels = new ArrayList<>();
      for (String method : METHODS) {
        List<Double> errors = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (int piece = 0; piece < (bench.quick() ? 1 : 16); piece++) {
          Signal part = breathing.slice(piece * length, (piece + 1) * length);
          Tfr map = bench.run(method + BAND, part).tfr();
          double[] hz = marks.frequencyAt(map.time(), raw.rateHz());
          compare(map, hz, errors, shares);
          if (piece == 0) {
            if (panels.isEmpty()) {
              panels.add(Panel.lines("Breathing", part.time(), part.channels()));
            }
            Ridge marked = Ridge.ofHarmonic(1, 1, hz, new double[hz.length], "");
            panels.add(
                Panel.image(map)
                    .withTitle(method)
                    .withRidges(Ridges.of(map.time(), List.of(marked))));
          }
        }
        rows.add(
            List.of(
                patient,
                "`" + method + "`",
                60 * Statistics.median(array(errors)),
                Statistics.mean(array(shares))));
      }
      bench.picture(
          "bidmc-" + patient,
          Figure.of("Breathing, with one over each marked breath's length", panels));
    }
    bench.table(
        "breathing",
        List.of(
            "Patient",
            "Steps",
            "Median error of the peak (1/min)",
            "Share of the power at the rate"),
        rows);
  }

  /** Adds each frame's error, and its share of power within one step of the marked rate. */
  private static void compare(Tfr map, double[] hz, List<Double> errors, List<Double> shares) {
    for (int frame = 0; frame < hz.length; frame++) {
      int peak = 0;
      double near = 0;
      double all = 0;
      for (int bin = 0; bin < map.bins(); bin++) {
        double power = Math.pow(map.value(frame, bin), 2);
        peak = map.value(frame, bin) > map.value(frame, peak) ? bin : peak;
        near += Math.abs(map.frequency().hz(bin) - hz[frame]) <= STEP_HZ ? power : 0;
        all += power;
      }
      if (!Double.isNaN(hz[frame])) {
        errors.add(Math.abs(map.frequency().hz(peak) - hz[frame]));
        shares.add(all > 0 ? near / all : 0);
      }
    }
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
