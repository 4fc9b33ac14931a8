package org.undula.ridge.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.RhythmTest;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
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

  @Parameter(
      type = ItemIO.OUTPUT,
      required = false,
      description = "The fitted wave and trend, and the residue, if there is a rhythm.")
  private @Nullable Components parts;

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
    fit = Waveform.NONE.table();
    Finding found = verdict.rhythm().orElse(null);
    if (found == null) {
      job.warn(Verdict.warning(test));
      return;
    }
    Span used = Waveform.measured(mending.samples, found.span(), found.period());
    if (used.size() > 0) {
      TimeAxis time = signal.time();
      WaveFit wave =
          new WaveFit(Arrays.copyOfRange(mending.samples, used.from(), used.to()), found.period());
      Waveform measures =
          wave.result(
              time.seconds(used.from()), time.stepSeconds(), found.width(), signal.only().unit());
      fit = measures.table();
      test = Verdict.yes(found, measures.period().value(), time, level);
      parts =
          Components.withResidue(
              signal, List.of(part("wave", used, wave::wave), part("trend", used, wave::trend)));
    }
    if (found.wanders()) {
      job.warn(
          "This rhythm does not keep its phase, so one wave fits it badly and its amplitude comes out too low. Use cell-rhythms, which follows it over time.");
    }
  }

  private Channel part(String name, Span used, IntToDoubleFunction value) {
    double[] values = new double[signal.size()];
    Arrays.setAll(
        values,
        i -> i >= used.from() && i < used.to() ? value.applyAsDouble(i - used.from()) : Double.NaN);
    return Channel.of(name, signal.only().unit(), values);
  }
}
