package org.undula.ensemble.average;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.ensemble.CommonGrid;
import org.undula.ensemble.Screening;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.report.Plain;
import org.undula.study.Ensemble;

/** Averages the TFRs of members. */
@Plugin(
    type = Measure.class,
    name = "average",
    label = "Average",
    menuPath = Measure.STUDY_MENU + "Average TFRs...",
    headless = true,
    description =
        "The mean power of the trials or channels, or how well their phases agree (the inter-trial coherence, from 0 to 1).",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Tallon-Baudry, Bertrand, Delpuech and Pernier (1996), Stimulus specificity of phase-locked and non-phase-locked 40 Hz visual responses in human"))
public final class AverageOperator extends Measure {
  @Parameter(label = "Members", persist = false, style = ALIKE)
  private Ensemble members;

  @Parameter(
      label = "Measure",
      choices = {"power", "itc"},
      description = "The mean of the squared amplitude, or the inter-trial phase coherence.")
  private String measure = "power";

  @Parameter(
      label = "Baseline (s)",
      required = false,
      description = "FROM,TO: the stretch that the mean power is compared with at each frequency.")
  private @Nullable String baseline = "";

  @Parameter(
      label = "Baseline scale",
      choices = {"db", "percent", "z"},
      description =
          "The change from the baseline's mean in decibels, in percent, or in deviations of the baseline over time.")
  private String scale = "db";

  @Parameter(
      label = "Broken members",
      choices = {"omit", "keep"},
      description = Screening.HELP)
  private String broken = "omit";

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr average;

  private @Nullable Sums sums;

  /** For SciJava. */
  public AverageOperator() {}

  @Override
  public void describe(Account account) {
    double[] limits = numbers("baseline");
    String change = scale.equals("db") ? "decibels" : scale.equals("z") ? "z-scores" : "percent";
    account.method(
        (measure.equals("itc")
                ? "The inter-trial coherence was the length of the mean unit phase vector at each time and frequency (Tallon-Baudry et al. 1996)."
                : "Power was averaged at each time and frequency"
                    + (limits.length == 0
                        ? "."
                        : ", and given in "
                            + change
                            + " against its mean from "
                            + Plain.range(limits[0], limits[1], "s")
                            + "."))
            + (broken.equals("omit") ? " Broken records, if any, were left out." : ""));
    account
        .output(Tfr.class)
        .filter(tfr -> tfr.quantity() == Quantity.OTHER)
        .ifPresent(tfr -> Extremes.state(tfr, account));
  }

  @Override
  protected void check() {
    double[] limits = numbers("baseline");
    if (limits.length != 0 && (limits.length != 2 || limits[0] > limits[1])) {
      throw new UndulaException("baseline takes a start and a later end, as in baseline=-0.5,0.");
    }
    if (limits.length == 0 && !scale.equals("db")) {
      throw new UndulaException(
          "scale=" + scale + " needs a baseline. Give one, as in baseline=-0.5,0.");
    }
  }

  @Override
  protected void compute(Job job) {
    boolean phases = measure.equals("itc");
    CommonGrid grid = new CommonGrid(members);
    Screening screening = new Screening(members.names());
    members.forEachInOrder(
        job,
        (index, member) -> {
          Tfr tfr = grid.read(index, member);
          if (phases && !tfr.isComplex()) {
            throw new UndulaException(
                "measure=itc needs the phase, which the "
                    + tfr.name()
                    + " lacks. Put cwt or stft right before this step.");
          }
          sums = sums == null ? new Sums(tfr, phases, job) : sums;
          sums.add(tfr, job.silent());
          screening.add(index, tfr);
        });
    Tfr first = grid.first();
    Set<Integer> out =
        screening.leaveOut(
            List.of(IntStream.range(0, members.size()).boxed().toList()),
            broken.equals("omit"),
            job);
    if (!out.isEmpty()) {
      // Taking a huge member away from the sums would leave its rounding error in them.
      sums = null;
      Sums sound = new Sums(first, phases, job);
      members.forEachInOrder(
          job.silent().withOwnMessages(),
          (index, member) -> {
            if (!out.contains(index)) {
              sound.add(grid.read(index, member), job.silent());
            }
          });
      sums = sound;
    }
    Sums all = Objects.requireNonNull(sums);
    if (all.members() == 1) {
      job.warn(
          "There is only one member to average. Put epochs before the transform, or give several channels.");
    }
    TfrBuilder result = Tfr.builder(first.time(), first.frequency());
    if (first.hasWindow()) {
      result.timeSpread(hz -> first.timeSpreadSeconds(first.frequency().nearest(hz)));
    }
    UnaryOperator<double[]> rescale = UnaryOperator.identity();
    if (phases) {
      result.name("Inter-trial coherence").real(Quantity.OTHER);
      job.note(
          "With "
              + all.members()
              + " members of random phase, one cell in twenty has a coherence above "
              + Math.round(100 * Math.min(1, Math.sqrt(-Math.log(0.05) / all.members()))) / 100.0
              + ".");
      if (numbers("baseline").length > 0) {
        job.warn("The baseline is not applied to measure=itc, which already runs from 0 to 1.");
      }
    } else if (numbers("baseline").length == 0) {
      result
          .name("Mean power")
          .real(Quantity.POWER)
          .unit(
              first.quantity() != Quantity.AMPLITUDE || first.unit().isEmpty()
                  ? ""
                  : (first.unit().matches("\\p{L}+") ? first.unit() : "(" + first.unit() + ")")
                      + "^2");
    } else {
      Span frames = baselineFrames(first.time(), job);
      result
          .name("Power change")
          .real(Quantity.OTHER)
          .unit(scale.equals("db") ? "dB" : scale.equals("z") ? "SD" : "%");
      rescale = power -> against(power, Arrays.copyOfRange(power, frames.from(), frames.to()), job);
    }
    float[][] rows = new float[first.bins()][first.frames()];
    for (int bin = 0; bin < rows.length; bin++) {
      double[] row = rescale.apply(all.mean(bin));
      for (int frame = 0; frame < row.length; frame++) {
        rows[bin][frame] = (float) row[frame];
      }
    }
    average =
        first.hasChosenBand() ? result.fromRows(rows).withChosenBand() : result.fromRows(rows);
  }

  private Span baselineFrames(TimeAxis time, Job job) {
    double[] limits = numbers("baseline");
    double from = Math.ceil(time.indexOf(limits[0]) - 1e-6);
    double to = Math.floor(time.indexOf(limits[1]) + 1e-6) + 1;
    String range =
        Units.time(time.startSeconds()) + " to " + Units.time(time.seconds(time.size() - 1));
    if (Math.min(to, time.size()) - Math.max(0, from) < (scale.equals("z") ? 2 : 1)) {
      throw new UndulaException(
          "The baseline holds too few frames of the TFR, which runs from "
              + range
              + ". Give a stretch within that. Times before an event are negative.");
    }
    if (from < -1 || to > time.size() + 1) {
      job.warn("The baseline is cut to the TFR, which runs from " + range + ".");
    }
    return new Span((int) Math.max(0, from), (int) Math.min(time.size(), to));
  }

  private double[] against(double[] power, double[] reference, Job job) {
    double mean = Statistics.mean(reference);
    double deviation = Statistics.deviation(reference);
    if (Double.isNaN(mean)) {
      throw new UndulaException("No member has a value in the baseline. Choose another stretch.");
    }
    if ((scale.equals("z") ? deviation : mean) == 0) {
      job.warn(
          "At some frequencies the baseline holds no power to compare with, so the result there is 0. Use a transform that is not squeezed, or another baseline.");
      return Arrays.stream(power).map(value -> 0 * value).toArray();
    }
    return Arrays.stream(power)
        .map(
            value ->
                switch (scale) {
                  case "percent" -> 100 * (value / mean - 1);
                  case "z" -> (value - mean) / deviation;
                  // A cell without power would otherwise lie infinitely far down.
                  default -> 10 * Math.log10(Math.max(value / mean, 1e-12));
                })
        .toArray();
  }
}
