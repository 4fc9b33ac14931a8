package org.undula.vital.breath;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.kind.Account;
import org.undula.noise.Confidence;
import org.undula.operator.Index;
import org.undula.operator.Intake;
import org.undula.operator.Recipe;
import org.undula.operator.Takes;
import org.undula.vital.Smoothing;
import org.undula.vital.presence.Presence;
import org.undula.vital.presence.RateReport;

/** Turns the ridge of the breathing into a rate and its quality. */
@Plugin(
    type = Index.class,
    name = "breathing-index",
    label = "Breathing rate along a ridge",
    menuPath = Recipe.STEPS + "Breathing Rate>Breathing Rate Along a Ridge...",
    headless = true,
    description =
        "Gives the rate along a ridge of breathing-tfr and its quality, with no rate where the ridge stands no higher than a path through noise. A ridge on a harmonic is moved down to the rate of the breaths.")
@Takes(Intake.ALL_CHANNELS)
public final class BreathingIndexOperator extends Index {
  private static final String NAME = "breaths_per_min";

  /** In evidence times deviations of the window. */
  private static final double CHANGE_COST = 1;

  /**
   * The three series of a pulse wave are partly alike, and average the noise as this many would.
   */
  private static final double INDEPENDENT_SERIES = 2;

  @Parameter(label = "Ridges", persist = false)
  private Ridges ridges;

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(label = "Transformed series", persist = false)
  private Signal signal;

  @Parameter(
      label = "Least clarity",
      style = NUMBER_OR_AUTO,
      min = "0",
      max = "1",
      description =
          "How far the ridge must stand above its surroundings to have a quality of 1/2, and so a rate: from 0 for noise to 1 for a lone tone. Higher gives fewer rates, and fewer wrong ones. Automatic: as for the confidence of any ridge, which is about 0.25 for a trace and 0.15 for a pulse wave.")
  private String threshold = AUTO;

  @Parameter(type = ItemIO.OUTPUT, description = "The ridge, blank where there is no breathing.")
  private Ridges checked;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The median and quartiles of the rate, and the time for which there is one.")
  private Table summary;

  /** For SciJava. */
  public BreathingIndexOperator() {}

  @Override
  public void describe(Account account) {
    account
        .output(IndexSeries.class)
        .ifPresent(index -> RateReport.state(account, "breathing rate", index.channel(0)));
  }

  @Override
  protected IndexSeries measure(Job job) {
    if (ridges.isEmpty() || !ridges.time().equals(tfr.time())) {
      throw new UndulaException(
          "There is no ridge on the times of the TFR. Run the recipe breathing-rate.");
    }
    boolean fromPulse = signal.channels().size() > 1;
    double[] ridgeHz = ridges.get(0).frequency().toArray();
    Subharmonics breaths = new Subharmonics(tfr, signal, ridgeHz, fromPulse);
    double[] hz = breaths.hz();
    double[] power = Presence.leastPower(tfr, ridgeHz);
    // The harmonics of slow breaths lie so close that they pass for each other's noise.
    Arrays.setAll(power, i -> Math.max(power[i], breaths.height(i)));
    double even =
        1 + (Confidence.evenPower(tfr) - 1) / Math.sqrt(fromPulse ? INDEPENDENT_SERIES : 1);
    double[] evidence =
        Presence.evidence(power, powerOf(numberOr("threshold", () -> clarityOf(even))));
    double spreadFrames = tfr.timeSpreadSeconds(0) * tfr.time().rateHz();
    boolean[] present = Presence.decide(evidence, CHANGE_COST * spreadFrames, false);
    RateReport report =
        RateReport.of(tfr.time(), hz, present, Smoothing.mean(evidence, spreadFrames, false));
    long moved =
        IntStream.range(0, hz.length).filter(i -> present[i] && hz[i] < ridgeHz[i]).count();
    if (moved > 0) {
      job.note(
          "For "
              + RateReport.duration(moved * tfr.time().stepSeconds())
              + " the ridge followed a harmonic of the breaths, and was moved down to their rate.");
    }
    report.tell("breathing", job);
    checked = report.applyTo(ridges, tfr, job.silent());
    summary = report.summary(NAME);
    return report.index(NAME);
  }

  /** A ridge of the clarity c stands 2 + 4c times above the mean of surroundings six peaks wide. */
  private static double powerOf(double clarity) {
    return 5 * (2 + 4 * clarity) / (4 - 4 * clarity);
  }

  private static double clarityOf(double power) {
    return (2 * power - 5) / (2 * power + 10);
  }
}
