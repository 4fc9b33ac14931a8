package org.undula.ensemble.synchrony;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.TimeAxis;
import org.undula.kind.Account;
import org.undula.operator.Index;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.report.Plain;
import org.undula.study.Ensemble;
import org.undula.study.Readout;
import org.undula.study.Survey;

/** The Kuramoto order parameter of members' phases. */
@Plugin(
    type = Index.class,
    name = "synchrony",
    label = "Synchrony",
    menuPath = Measure.STUDY_MENU + "Synchrony...",
    headless = true,
    description =
        "How closely the cells or channels keep in step over time, from 0 for scattered phases to 1 for equal ones, and their mean phase. It follows a transform and a ridge detector.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Kuramoto (1984), Chemical oscillations, waves, and turbulence"))
public final class SynchronyOperator extends Index {
  private static final int CHUNK = 256;

  /** Of n random phases, the order exceeds sqrt(this / n) one time in twenty (Rayleigh's test). */
  private static final double RAYLEIGH = -Math.log(0.05);

  @Parameter(label = "Members", persist = false)
  private Ensemble members;

  /** For SciJava. */
  public SynchronyOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "Synchrony was measured at each time as the length of the mean of the unit phase vectors (the order parameter of Kuramoto 1984), over the records that had a rhythm.");
    account.output(IndexSeries.class).ifPresent(index -> state(index, account));
  }

  private static void state(IndexSeries index, Account account) {
    double[] order = index.channel("order").toArray();
    double[] chance = index.channel("order_chance").toArray();
    int[] known = IntStream.range(0, order.length).filter(i -> !Double.isNaN(order[i])).toArray();
    if (known.length == 0) {
      account.result("Synchrony could not be measured.");
      return;
    }
    account.measure("order_median");
    long above = Arrays.stream(known).filter(i -> order[i] > chance[i]).count();
    account.result(
        "Their synchrony, from 0 to 1, has a median of "
            + Plain.median(order, "")
            + ", and "
            + (above == 0
                ? "never exceeds chance."
                : "exceeds chance "
                    + Plain.percent(above / (double) known.length)
                    + " of the time."));
  }

  @Override
  protected IndexSeries measure(Job job) {
    Survey survey = members.survey(job.part(0, 0.95));

    List<Readout> counted =
        IntStream.range(0, members.size())
            .filter(survey::counts)
            .boxed()
            .flatMap(index -> survey.readout(index).stream())
            .toList();
    TimeAxis time = survey.time().orElse(null);
    if (time == null
        || counted.stream().anyMatch(readout -> readout.column(Readout.PHASE).isEmpty())) {
      throw new UndulaException(
          "This needs each member's phase. Put a transform and a detector before it, as in cwt | ridge | synchrony.");
    }
    double[] cosines = new double[time.size()];
    double[] sines = new double[time.size()];
    double[] counts = new double[time.size()];
    job.part(0.95, 1)
        .forEach(
            (time.size() + CHUNK - 1) / CHUNK,
            chunk -> {
              for (Readout readout : counted) {
                for (int i = chunk * CHUNK; i < Math.min(time.size(), (chunk + 1) * CHUNK); i++) {
                  double phase = readout.phaseAt(time.seconds(i));
                  if (!Double.isNaN(phase)) {
                    cosines[i] += Math.cos(phase);
                    sines[i] += Math.sin(phase);
                    counts[i]++;
                  }
                }
              }
            });
    if (Arrays.stream(counts).allMatch(count -> count < 2)) {
      job.warn(
          members.size() < 2
              ? "There is only one member, so there is no synchrony to measure."
              : counted.size() < 2
                  ? "Fewer than two members have a rhythm, so there is no synchrony to measure."
                  : "No two members have a phase at the same time, so the synchrony is blank. Use a transform that keeps the phase, such as cwt.");
    }
    return IndexSeries.of(
        time,
        List.of(
            column(
                    "order",
                    "",
                    counts,
                    i -> Math.min(1, Math.hypot(cosines[i], sines[i]) / counts[i]))
                .withLabel("Synchrony"),
            column("mean_phase_rad", "rad", counts, i -> Math.atan2(sines[i], cosines[i])),
            column("order_chance", "", counts, i -> Math.min(1, Math.sqrt(RAYLEIGH / counts[i])))));
  }

  /** One member alone is always in step with itself, so such times stay blank. */
  private static Channel column(
      String name, String unit, double[] counts, IntToDoubleFunction value) {
    return Channel.of(
        name,
        unit,
        IntStream.range(0, counts.length)
            .mapToDouble(i -> counts[i] < 2 ? Double.NaN : value.applyAsDouble(i))
            .toArray());
  }
}
