package org.undula.gait.walking;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.figure.Panel;
import org.undula.gait.episode.Detection;
import org.undula.gait.episode.Interval;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.EpisodeDetector;

/** The second step of the walking recipe. */
@Plugin(
    type = EpisodeDetector.class,
    name = "walking-bouts",
    label = "Walking bouts",
    menuPath = EpisodeDetector.MENU + "Walking Bouts...",
    description =
        "Turns any walking index into bouts with their step count and cadence, and totals.")
public final class WalkingBoutsOperator extends ThresholdDetector {
  @Parameter(
      label = "Signal",
      persist = false,
      description = "The acceleration in which steps are counted.")
  private Signal signal;

  @Parameter(label = "TFR", required = false, persist = false, description = "Shown in the figure.")
  private @Nullable Tfr tfr;

  @Parameter(
      label = "Least steps in a bout",
      min = "1",
      description = "Bouts with fewer steps are dropped.")
  private int steps = 8;

  /** For SciJava. */
  public WalkingBoutsOperator() {
    super(1, 0);
  }

  @Override
  protected Episodes detect(Job job) {
    job.note(Detection.CAUTION);
    Signal axes = Acceleration.axesOf(signal, job);
    Detection found = find(axes, job);
    IndexSeries rhythm = index();
    Tfr shown = tfr;
    if (!rhythm.names().containsAll(List.of(StepRhythm.CADENCE, StepRhythm.STEP_RMS))) {
      StepRhythm.Outcome own = StepRhythm.of(Acceleration.inG(axes, job), StepRhythm.GATE_G, job);
      rhythm = own.index();
      shown = tfr == null ? own.spectra() : tfr;
    }
    Map<Interval, StepCounter.Count> counts = new LinkedHashMap<>();
    for (Interval interval : found.intervals()) {
      StepCounter.Count count = StepCounter.count(rhythm, interval);
      if (count.whole() >= steps) {
        counts.put(interval, count);
      }
    }
    Detection bouts = found.with(List.copyOf(counts.keySet()));
    Table.Column cadences =
        Table.Column.ofNumbers(
            StepRhythm.CADENCE,
            counts.values().stream().mapToDouble(StepCounter.Count::perMinute).toArray());
    double[] stepCounts =
        counts.values().stream().mapToDouble(count -> (double) count.whole()).toArray();
    Episodes episodes =
        bouts.episodes("walking", List.of(Table.Column.ofNumbers("steps", stepCounts), cadences));
    List<Panel> panels = bouts.panels(episodes, axes, shown);
    if (episodes.size() > 0) {
      panels.add(cadencePanel(rhythm, bouts));
    }
    report(
        List.of(
            Table.Column.ofNumbers("bouts", episodes.size()),
            Table.Column.ofNumbers("steps", Arrays.stream(stepCounts).sum()),
            Table.Column.ofNumbers(
                StepRhythm.CADENCE,
                counts.values().stream()
                    .reduce(new StepCounter.Count(0, 0), StepCounter.Count::plus)
                    .perMinute()),
            Table.Column.ofNumbers("walking_s", bouts.seconds()),
            Table.Column.ofNumbers("walking_percent", bouts.percent()),
            Table.Column.ofNumbers("longest_s", bouts.longestSeconds()),
            Table.Column.ofNumbers("recorded_s", bouts.recordedSeconds())),
        "Walking (a research tool, not a medical device)",
        panels);
    return episodes;
  }

  private static Panel cadencePanel(IndexSeries rhythm, Detection bouts) {
    TimeAxis time = rhythm.time();
    double[] cadence = new double[time.size()];
    Arrays.fill(cadence, Double.NaN);
    for (Interval bout : bouts.intervals()) {
      int from = time.nearest(bout.startSeconds());
      rhythm
          .channel(StepRhythm.CADENCE)
          .read(from, cadence, from, time.nearest(bout.endSeconds()) - from);
    }
    Arrays.setAll(cadence, frame -> cadence[frame] > 0 ? cadence[frame] : Double.NaN);
    return Panel.lines("Cadence", time, List.of(Channel.of("cadence", "steps/min", cadence)));
  }
}
