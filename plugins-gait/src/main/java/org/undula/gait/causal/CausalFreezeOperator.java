package org.undula.gait.causal;

import java.util.BitSet;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.figure.Figure;
import org.undula.gait.episode.Detection;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.ShortSpectra;
import org.undula.operator.EpisodeDetector;
import org.undula.operator.Operator;

/** Replays a recording through the {@link CausalFreezeDetector}. */
@Plugin(
    type = EpisodeDetector.class,
    name = "causal-freezing",
    label = "Causal freeze detector",
    menuPath = EpisodeDetector.MENU + "Causal Freeze Detector...",
    description =
        "Replays a recording through the detector that decides after every sample from the past alone, and gives the times during which it would have signalled a freeze. A research tool, not a medical device.",
    attrs = @Attr(name = Operator.CITATION, value = "Guo, Wang, Li, Guo and Meng (2019)"))
public final class CausalFreezeOperator extends EpisodeDetector {
  private static final String NAME = "freeze_index";
  private static final int CHUNK = 1 << 14;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Threshold",
      style = POSITIVE,
      description = "The freeze index above which a freeze starts.")
  private double threshold = CausalFreezeDetector.Settings.DEFAULTS.threshold();

  @Parameter(
      label = "Hysteresis",
      min = "0",
      description = "How far below the threshold the index must fall for a freeze to end.")
  private double hysteresis = CausalFreezeDetector.Settings.DEFAULTS.hysteresis();

  @Parameter(
      label = "Least RMS of movement (g)",
      min = "0",
      description = "With less in 0.5-8 Hz, over all axes together, the leg is at rest.")
  private double gate = CausalFreezeDetector.Settings.DEFAULTS.gateG();

  @Parameter(
      label = "Memory of the model (s)",
      min = "0.1",
      description = "The time constant with which the model forgets.")
  private double memory = CausalFreezeDetector.Settings.DEFAULTS.memorySeconds();

  @Parameter(
      label = "Smoothing of the index (s)",
      style = POSITIVE,
      description = "A shorter time constant answers sooner and errs more.")
  private double smoothing = CausalFreezeDetector.Settings.DEFAULTS.smoothingSeconds();

  @Parameter(type = ItemIO.OUTPUT)
  private IndexSeries index;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public CausalFreezeOperator() {}

  @Override
  protected void check() {
    settings();
  }

  private CausalFreezeDetector.Settings settings() {
    return new CausalFreezeDetector.Settings(threshold, hysteresis, gate, memory, smoothing);
  }

  @Override
  protected Episodes detect(Job job) {
    job.note(Detection.CAUTION);
    Signal axes = Acceleration.inG(signal, job).axes();
    CausalFreezeDetector detector = new CausalFreezeDetector(axes.rateHz(), settings());
    int hop = ShortSpectra.hop(axes);
    TimeAxis time = axes.time().every(hop);
    job.requireMemory(
        16.0 * time.size() + axes.size() / 8.0, "The freeze index", "Split the recording");
    double[] values = new double[time.size()];
    BitSet frozen = new BitSet(axes.size());
    double[] sample = new double[axes.channels().size()];
    for (long next = 0; next < axes.size(); next += CHUNK) {
      job.progress(next / (double) axes.size());
      int from = (int) next;
      int to = (int) Math.min(axes.size(), next + CHUNK);
      double[][] chunk =
          axes.channels().stream().map(axis -> axis.toArray(from, to)).toArray(double[][]::new);
      for (int i = from; i < to; i++) {
        for (int axis = 0; axis < sample.length; axis++) {
          sample[axis] = chunk[axis][i - from];
        }
        frozen.set(i, detector.accept(sample));
        if (i % hop == 0) {
          values[i / hop] = detector.index();
        }
      }
    }
    index =
        IndexSeries.of(time, List.of(Channel.of(NAME, "", values))).withThreshold(NAME, threshold);
    List<Span> runs = Span.where(axes.size(), frozen::get);
    Episodes episodes =
        Episodes.of(
            "freezing",
            runs.stream().mapToDouble(run -> axes.time().seconds(run.from())).toArray(),
            runs.stream().mapToDouble(run -> axes.time().seconds(run.to())).toArray(),
            List.of(
                Table.Column.ofNumbers(
                    "duration_s",
                    runs.stream().mapToDouble(run -> run.size() / axes.rateHz()).toArray())));
    figure =
        Figure.of(
            "Freezing as it would be signalled (a research tool, not a medical device)",
            Detection.panels(axes, null, time, index.only(), threshold, episodes));
    return episodes;
  }
}
