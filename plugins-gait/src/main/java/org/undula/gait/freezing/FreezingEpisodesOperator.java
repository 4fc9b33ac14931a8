package org.undula.gait.freezing;

import java.util.ArrayList;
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
import org.undula.gait.episode.Interval;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.kind.Account;
import org.undula.operator.EpisodeDetector;
import org.undula.operator.Recipe;
import org.undula.report.Plain;

/** The second step of the freezing recipe. */
@Plugin(
    type = EpisodeDetector.class,
    name = "freezing-episodes",
    label = "Freezing episodes",
    menuPath = Recipe.STEPS + "Freezing>Freezing Episodes...",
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
    requireEvent("freezing");
    job.note(Detection.CAUTION);
    Signal axes = SensorNames.shown(signal);
    Detection found = find(axes, job);
    List<Table.Column> totals =
        new ArrayList<>(
            List.of(
                Table.Column.ofNumbers("episodes", found.intervals().size()),
                Table.Column.ofNumbers("frozen_s", found.seconds()),
                Table.Column.ofNumbers("frozen_percent", found.percent()),
                Table.Column.ofNumbers("longest_s", found.longestSeconds()),
                Table.Column.ofNumbers("recorded_s", found.recordedSeconds())));
    List<Table.Column> kinds = new ArrayList<>();
    if (index().names().contains(FreezeKind.CHANNEL)) {
      kinds.add(
          Table.Column.ofText(
              "kind", found.intervals().stream().map(episode -> kindOf(episode).word()).toList()));
      for (FreezeKind kind : FreezeKind.values()) {
        Detection alike =
            found.with(
                found.intervals().stream().filter(episode -> kindOf(episode) == kind).toList());
        totals.add(Table.Column.ofNumbers(kind.word() + "_s", alike.seconds()));
        if (kind == FreezeKind.AKINESIA && alike.seconds() > 0) {
          job.warn(
              "In the episodes of the kind akinesia the legs were still. The sensors cannot tell that from a short voluntary stop, so check them against what was seen.");
        }
      }
    }
    if (index().names().contains(FittedScore.CALIBRATED)) {
      Detection calibrated = findAlso(FittedScore.CALIBRATED, found, axes);
      totals.add(
          Table.Column.ofNumbers(
              "calibrated_percent",
              calibrated.index().stretches().isEmpty() ? Double.NaN : calibrated.percent()));
      if (found.intervals().isEmpty()) {
        job.warn(
            "No freeze was found, which does not rule one out: freezes of a second or two, and those in which the legs are still, are often missed. If you saw one, check protocol and place.");
      }
    }
    Episodes episodes = found.episodes("freezing", List.of(), kinds);
    report(
        totals,
        "Freezing of gait (a research tool, not a medical device)",
        found.panels(episodes, axes, tfr));
    return episodes;
  }

  @Override
  public void describe(Account account) {
    account.method(
        "Scores above "
            + account.setting("threshold")
            + " were joined across pauses of up to "
            + account.setting("merge")
            + ", and counted as an episode if they lasted at least "
            + account.setting("duration")
            + ".");
    double episodes = account.measure("episodes");
    if (account.output(Episodes.class).isEmpty() || Double.isNaN(episodes)) {
      return;
    }
    String recorded = Plain.value(account.measure("recorded_s"), "s");
    if (episodes == 0) {
      account.result("No freeze was found in " + recorded + ", which does not rule one out.");
      return;
    }
    account.result(
        "Freezing was found in "
            + Plain.count(episodes, "episode")
            + ", covering "
            + Plain.percent(account.measure("frozen_percent") / 100)
            + " of "
            + recorded
            + ". The longest lasted "
            + Plain.value(account.measure("longest_s"), "s")
            + ".");
    double calibrated = account.measure("calibrated_percent");
    if (!Double.isNaN(calibrated)) {
      account.result(
          "The episodes err on the side of finding a freeze. Calibrated against labelled trials, the share of time frozen is "
              + Plain.percent(calibrated / 100)
              + ".");
      if (calibrated < account.measure("frozen_percent") / 2) {
        account.caution(
            "Most of the time in these episodes is doubtful, so the two shares of time frozen differ widely. Check the episodes against what was seen.");
      }
    }
  }

  private FreezeKind kindOf(Interval episode) {
    return FreezeKind.of(
        index()
            .channel(FreezeKind.CHANNEL)
            .toArray(episode.frames().from(), episode.frames().to()));
  }
}
