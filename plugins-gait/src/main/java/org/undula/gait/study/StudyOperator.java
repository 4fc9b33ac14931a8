package org.undula.gait.study;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.operator.Measure;
import org.undula.pipeline.Pipeline;
import org.undula.read.Sheet;

/** Runs methods on every recording of a labelled study. */
public abstract class StudyOperator extends Measure {
  private static final int MOST_WARNINGS = 20;
  private static final String USUAL_POSITIVE = "1,yes,true";

  @Parameter(
      label = "Table of recordings",
      description =
          "A CSV file with a row for each recording and the columns subject, file, one of label, label_column, label_file and label_events, and where needed channel, rate and unit.")
  private @Nullable File study;

  @Parameter(
      label = "Positive labels",
      description = "The labels that mark the event, with commas between. All others are negative.")
  private String positive = USUAL_POSITIVE;

  @Parameter(label = "Labels not to score", required = false, description = "With commas between.")
  private @Nullable String ignore = "";

  @Parameter(
      label = "Segment length (s)",
      min = "0",
      description =
          "Indices are averaged, and decisions made, over segments of this length. With 0, every sample is one.")
  private double segment = 1;

  /** For subclasses. */
  protected StudyOperator() {}

  @Override
  protected void check() {
    rule();
  }

  private LabelRule rule() {
    return new LabelRule(positive, ignore == null ? "" : ignore);
  }

  /** Returns the length of a segment. */
  protected final double segmentSeconds() {
    return segment;
  }

  /**
   * Returns a trial for each row of the table. Only one recording for each thread is in memory at a
   * time.
   */
  protected final List<Trial> trials(List<Pipeline> methods, Job job) {
    return trials(methods, List.of(), job);
  }

  /**
   * As {@link #trials(List, Job)}, with the named channels of the indices in place of their first.
   */
  protected final List<Trial> trials(List<Pipeline> methods, List<String> channels, Job job) {
    if (study == null) {
      throw new UndulaException("There is no table of recordings. Name it, as in study=study.csv.");
    }
    methods.forEach(method -> undula().plan(method, List.of(Signal.class)));
    List<Entry> entries =
        Sheet.read(study.toPath(), "subject", "file").stream().map(Entry::new).toList();
    LabelRule rule = rule();
    List<Job> jobs =
        entries.stream()
            .map(
                entry ->
                    job.withOwnMessages()
                        .silent()
                        .withMemoryBudget(Math.max(1, job.memoryBudget() / job.threads())))
            .toList();
    Trial[] trials = new Trial[entries.size()];
    job.forEach(
        trials.length,
        i ->
            trials[i] =
                entries.get(i).run(undula(), methods, channels, rule, segment, jobs.get(i)));
    List<String> warnings =
        jobs.stream().flatMap(own -> own.warnings().stream()).distinct().toList();
    warnings.stream().limit(MOST_WARNINGS).forEach(job::warn);
    if (warnings.size() > MOST_WARNINGS) {
      job.warn(
          "The recordings gave "
              + (warnings.size() - MOST_WARNINGS)
              + " more warnings. Run a method on one recording to see its own.");
    }
    if (positive.equals(USUAL_POSITIVE) && rule.met(Truth.NEGATIVE).size() > 1) {
      job.warn(rule.account().orElseThrow() + " If that is wrong, set positive and ignore.");
    } else {
      rule.account().ifPresent(job::note);
    }
    for (Truth truth : List.of(Truth.POSITIVE, Truth.NEGATIVE)) {
      if (Arrays.stream(trials)
          .noneMatch(
              trial ->
                  IntStream.range(0, trial.time().size()).anyMatch(i -> trial.truth(i) == truth))) {
        job.warn(
            "No segment of "
                + study
                + " is "
                + truth.name().toLowerCase(Locale.ROOT)
                + ". Check that positive ("
                + positive
                + ") lists the labels that mark the event.");
      }
    }
    if (trials.length == 0) {
      throw new UndulaException(study + " lists no recordings. Add a row for each.");
    }
    return List.of(trials);
  }

  /** Returns the labels that mark the event, with commas between. */
  protected final String positiveLabels() {
    return positive;
  }
}
