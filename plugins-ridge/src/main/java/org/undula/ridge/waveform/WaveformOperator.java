package org.undula.ridge.waveform;

import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.RhythmTest;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Periods;
import org.undula.operator.Takes;
import org.undula.ridge.period.Finding;
import org.undula.ridge.period.Mending;
import org.undula.ridge.period.Question;
import org.undula.ridge.period.Verdict;

/** Tests for a rhythm and fits its wave, without a transform. */
@Plugin(
    type = Measure.class,
    name = "waveform",
    label = "Waveform",
    menuPath = Measure.MENU + "Fit Waveform...",
    headless = true,
    description =
        "Tests whether a record repeats, and fits its wave with harmonics, damping and a trend. It gives the period, amplitude, peak time and damping with 95% intervals, from as few as two cycles.")
@Takes(Intake.ONE_CHANNEL)
public final class WaveformOperator extends Measure {
  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Periods",
      style = PERIODS,
      description =
          "The range of periods to search, as in 20h,28h. Automatic: all that fit twice into the record.")
  private String periods = AUTO;

  @Parameter(
      label = "Level",
      style = POSITIVE,
      max = "0.5",
      description =
          "The accepted chance of finding a rhythm in noise. In a study it is the accepted share of noise among the members called rhythmic.")
  private double level = 0.05;

  @Parameter(
      label = "Noise",
      choices = {"auto", "white"},
      description =
          "Choose white only if the samples are independent, as when each time is another animal or dish.")
  private String noise = AUTO;

  @Parameter(type = ItemIO.OUTPUT, description = "The verdict and the fitted values, as one row.")
  private Table fit;

  @Parameter(type = ItemIO.OUTPUT)
  private RhythmTest test;

  /** For SciJava. */
  public WaveformOperator() {}

  @Override
  protected void compute(Job job) {
    if (signal.size() > Finding.MOST_SAMPLES) {
      throw new UndulaException(
          "One wave cannot be fitted to more than a million samples. Crop or resample the signal, or use rhythms.");
    }
    Optional<Periods> range = Periods.parse("periods", periods);
    Mending mending = Mending.of(signal.only().toArray());
    if (!mending.faults.isEmpty()) {
      job.warn("Set aside: " + mending.describe(signal.time()) + ".");
    }
    Verdict verdict =
        Verdict.of(
            mending.samples,
            signal.time(),
            new Question(
                range.map(Periods::shortestSeconds).orElse(0.0),
                range.map(Periods::longestSeconds).orElse(Double.POSITIVE_INFINITY),
                noise.equals("white")),
            level);
    test = verdict.test();
    fit =
        verdict
            .rhythm()
            .map(
                found ->
                    Waveform.fit(
                        mending.samples,
                        signal.time(),
                        found.span(),
                        found.period(),
                        found.width(),
                        signal.only().unit()))
            .orElse(Waveform.NONE)
            .table();
    if (verdict.rhythm().isEmpty()) {
      job.warn(Verdict.warning(test));
    } else if (verdict.rhythm().get().wanders()) {
      job.warn(
          "This rhythm does not keep its phase, so one wave fits it badly and its amplitude comes out too low. Use cell-rhythms, which follows it over time.");
    }
  }
}
