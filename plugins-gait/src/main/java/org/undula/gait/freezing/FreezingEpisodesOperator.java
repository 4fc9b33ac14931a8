package org.undula.gait.freezing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.gait.episode.Detection;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.EpisodeDetector;

/** The second step of the freezing recipe. */
@Plugin(
    type = EpisodeDetector.class,
    name = "freezing-episodes",
    label = "Freezing episodes",
    menuPath = EpisodeDetector.MENU + "Freezing Episodes...",
    description =
        "Turns any index of freezing into episodes, with their count and the share of time frozen.")
public final class FreezingEpisodesOperator extends ThresholdDetector {
  @Parameter(
      label = "Signal",
      persist = false,
      description = "The acceleration that the index was made from.")
  private Signal signal;

  @Parameter(label = "TFR", required = false, persist = false, description = "Shown in the figure.")
  private @Nullable Tfr tfr;

  /** For SciJava. */
  public FreezingEpisodesOperator() {
    super(1, 1.5);
  }

  @Override
  protected Episodes detect(Job job) {
    job.note(Detection.CAUTION);
    Signal axes = Acceleration.axesOf(signal, job);
    Detection found = find(axes, job);
    Episodes episodes = found.episodes("freezing", List.of());
    report(
        List.of(
            Table.Column.ofNumbers("episodes", episodes.size()),
            Table.Column.ofNumbers("frozen_s", found.seconds()),
            Table.Column.ofNumbers("frozen_percent", found.percent()),
            Table.Column.ofNumbers("longest_s", found.longestSeconds()),
            Table.Column.ofNumbers("recorded_s", found.recordedSeconds())),
        "Freezing of gait (a research tool, not a medical device)",
        found.panels(episodes, axes, tfr));
    return episodes;
  }
}
