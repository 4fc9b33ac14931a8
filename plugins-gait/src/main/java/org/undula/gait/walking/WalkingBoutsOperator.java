package org.undula.gait.walking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.gait.episode.Detection;
import org.undula.gait.episode.Interval;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.gait.motion.Acceleration;
import org.undula.kind.Account;
import org.undula.operator.EpisodeDetector;
import org.undula.operator.Recipe;
import org.undula.report.Plain;

/** The second step of the walking recipe. */
@Plugin(
    type = EpisodeDetector.class,
    name = "walking-bouts",
    label = "Walking bouts",
    menuPath = Recipe.STEPS + "Walking>Walking Bouts...",
    description =
        "Turns any walking index into bouts with their step count and cadence, and totals. Running is listed apart. A long recording also gets its time worn, steps and peak cadence by hour and by day.")
public final class WalkingBoutsOperator extends ThresholdDetector {
  private static final String CAUTION = " (a research tool, not a medical device)";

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

  @Parameter(
      label = "Least non-wear (s)",
      style = POSITIVE,
      description =
          "A sensor that lies still for this long is not being worn. A sleeper moves sooner.")
  private double nonwear = 90 * 60;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Table running;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Table hours;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Table days;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Figure throughout;

  /** For SciJava. */
  public WalkingBoutsOperator() {
    super(1, 0);
  }

  @Override
  protected Episodes detect(Job job) {
    requireEvent("walking");
    job.note(Detection.CAUTION);
    Signal axes = Acceleration.axesOf(signal, job);
    Detection found = find(axes, job);
    IndexSeries rhythm = index();
    Tfr shown = tfr;
    boolean own =
        rhythm
                .names()
                .containsAll(List.of(StepRhythm.CADENCE, StepRhythm.STEP_RMS, StepRhythm.AXIS_RMS))
            && rhythm.threshold(StepRhythm.RUNNING).isPresent();
    if (!own) {
      StepRhythm.Outcome measured =
          StepRhythm.of(Acceleration.inG(axes, job), StepRhythm.Settings.USUAL, job);
      rhythm = measured.index();
      shown = tfr == null ? measured.spectra() : tfr;
    }
    Bouts walks = Bouts.of(found, rhythm, steps);
    // Another index decides for itself whether running is walking.
    boolean apart = own && found.index().name().equals(StepRhythm.SCORE);
    Bouts runs =
        Bouts.of(
            apart ? findAlso(StepRhythm.RUNNING, found, axes) : found.with(List.of()),
            rhythm,
            steps);
    Detection bouts = walks.detection();
    Episodes episodes = walks.episodes("walking");
    running = null;
    if (runs.steps() > 0) {
      running = Table.of("running", runs.episodes("running").table().columns());
      job.note(
          Words.number(runs.steps())
              + " steps of running or jumping are listed apart from the walking, in the table running.");
    }
    List<Panel> panels = bouts.panels(episodes, axes, shown);
    if (episodes.size() > 0) {
      panels.add(cadencePanel(rhythm, bouts));
    }
    List<Table.Column> totals =
        new ArrayList<>(
            List.of(
                Table.Column.ofNumbers("bouts", episodes.size()),
                Table.Column.ofNumbers("steps", walks.steps()),
                Table.Column.ofNumbers(StepRhythm.CADENCE, walks.stepsPerMinute()),
                Table.Column.ofNumbers("walking_s", bouts.seconds()),
                Table.Column.ofNumbers("walking_percent", bouts.percent()),
                Table.Column.ofNumbers("longest_s", bouts.longestSeconds()),
                Table.Column.ofNumbers("recorded_s", bouts.recordedSeconds()),
                Table.Column.ofNumbers(
                    "running_s", apart ? runs.detection().seconds() : Double.NaN),
                Table.Column.ofNumbers("running_steps", apart ? runs.steps() : Double.NaN)));
    double minutes = rhythm.time().durationSeconds() / 60;
    DiaryReport diary = minutes < Diary.HOUR ? null : diary(rhythm, walks, runs);
    hours = diary == null ? null : diary.hours();
    days = diary == null ? null : diary.days();
    totals.addAll(diary == null ? List.of() : diary.totals());
    if (diary != null && minutes > Diary.DAY) {
      report(totals, "Walking by day" + CAUTION, diary.panels());
      throughout = titled("Walking" + CAUTION, panels);
    } else {
      report(totals, "Walking" + CAUTION, panels);
      throughout = null;
    }
    return episodes;
  }

  @Override
  public void describe(Account account) {
    account.method(
        "Steps were counted by integrating the cadence over bouts of at least "
            + Plain.count(steps, "step")
            + ", joined across pauses of up to "
            + account.setting("merge")
            + ".");
    double bouts = account.measure("bouts");
    if (account.output(Episodes.class).isEmpty() || Double.isNaN(bouts)) {
      return;
    }
    String recorded = Plain.value(account.measure("recorded_s"), "s");
    account.result(
        bouts == 0
            ? "No bout of walking was found in " + recorded + "."
            : "The person took "
                + Plain.count(account.measure("steps"), "step")
                + " in "
                + Plain.count(bouts, "bout")
                + " of walking, at "
                + Math.round(account.measure(StepRhythm.CADENCE))
                + " steps a minute, and walked for "
                + Plain.percent(account.measure("walking_percent") / 100)
                + " of "
                + recorded
                + ".");
    if (account.measure("running_steps") > 0) {
      account.result(
          "Running or jumping adds " + Plain.count(account.measure("running_steps"), "step") + ".");
    }
    if (account.measure("valid_days") > 0) {
      account.result(
          "The mean over "
              + Plain.count(account.measure("valid_days"), "valid day")
              + " is "
              + Plain.count(Math.rint(account.measure("steps_per_day")), "step")
              + " a day.");
    }
  }

  private DiaryReport diary(IndexSeries rhythm, Bouts walks, Bouts runs) {
    Diary diary = new Diary(rhythm, walks.detection().clockStart(), nonwear);
    walks
        .detection()
        .intervals()
        .forEach(bout -> diary.add(bout, Diary.Entry.WALKING_SECONDS, Diary.Entry.STEPS));
    runs.detection()
        .intervals()
        .forEach(bout -> diary.add(bout, Diary.Entry.RUNNING_SECONDS, Diary.Entry.RUNNING_STEPS));
    return new DiaryReport(diary);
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
