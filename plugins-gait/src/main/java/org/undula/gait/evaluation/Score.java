package org.undula.gait.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.data.Span;
import org.undula.dsp.Statistics;
import org.undula.gait.model.Classifier;
import org.undula.gait.study.Trial;
import org.undula.gait.study.Truth;

/**
 * How a method did on one or more recordings.
 *
 * <p>By episode, a labelled episode is found if any detection overlaps it, and a detection that
 * overlaps none is a false positive. A negative stretch without such a detection is a true
 * negative. The ROC takes each labelled stretch's median score.
 *
 * @param onsetErrors for each episode that was found, the seconds from its start to that of its
 *     first detection
 * @param endErrors likewise from its end to that of its last detection
 * @param recordings the totals of each recording, in order
 */
record Score(
    Confusion points,
    Roc pointRoc,
    Confusion episodes,
    Roc episodeRoc,
    List<Double> onsetErrors,
    List<Double> endErrors,
    List<Burden> recordings) {
  /**
   * What a clinician reports of one recording, by the labels and by the method: the percentage of
   * the scored time in the event, and the number of episodes.
   */
  record Burden(
      double labelledPercent, double detectedPercent, int labelledEpisodes, int detectedEpisodes) {}

  /** Scores one recording's segments. */
  static Score of(Truth[] truth, double[] scores, IntPredicate detected, double segmentSeconds) {
    int size = truth.length;
    IntPredicate positive = i -> truth[i] == Truth.POSITIVE;
    IntPredicate negative = i -> truth[i] == Truth.NEGATIVE;
    IntPredicate scored = positive.or(negative);
    Confusion points =
        new Confusion(
            count(size, positive.and(detected)),
            count(size, negative.and(detected)),
            count(size, positive.and(detected.negate())),
            count(size, negative.and(detected.negate())));
    Roc pointRoc =
        new Roc(
            IntStream.range(0, size).filter(positive).mapToDouble(i -> scores[i]).toArray(),
            IntStream.range(0, size).filter(negative).mapToDouble(i -> scores[i]).toArray());

    List<Span> labelled = Span.where(size, positive);
    List<Span> quiet = Span.where(size, negative);
    List<Span> detections = Span.where(size, detected);
    List<Span> falseOnes =
        detections.stream().filter(span -> !any(span, positive) && any(span, negative)).toList();
    BitSet falselyDetected = new BitSet();
    falseOnes.forEach(span -> falselyDetected.set(span.from(), span.to()));
    List<Double> onsetErrors = new ArrayList<>();
    List<Double> endErrors = new ArrayList<>();
    int first = 0;
    for (Span episode : labelled) {
      while (first < detections.size() && detections.get(first).to() <= episode.from()) {
        first++;
      }
      int end = first;
      while (end < detections.size() && detections.get(end).from() < episode.to()) {
        end++;
      }
      if (end > first) {
        onsetErrors.add((detections.get(first).from() - episode.from()) * segmentSeconds);
        endErrors.add((detections.get(end - 1).to() - episode.to()) * segmentSeconds);
      }
    }
    Confusion episodes =
        new Confusion(
            onsetErrors.size(),
            falseOnes.size(),
            (long) labelled.size() - onsetErrors.size(),
            quiet.stream().filter(span -> !any(span, falselyDetected::get)).count());
    return new Score(
        points,
        pointRoc,
        episodes,
        new Roc(medians(labelled, scores), medians(quiet, scores)),
        onsetErrors,
        endErrors,
        List.of(
            new Burden(
                100.0 * count(size, positive) / count(size, scored),
                100.0 * count(size, scored.and(detected)) / count(size, scored),
                labelled.size(),
                (int) detections.stream().filter(span -> any(span, scored)).count())));
  }

  /** Without decisions of its own, a method detects where its score is above 0. */
  static Score of(Trial trial, IntToDoubleFunction scoreOf, @Nullable IntPredicate decisions) {
    int size = trial.time().size();
    double[] scores = IntStream.range(0, size).mapToDouble(scoreOf).toArray();
    return of(
        IntStream.range(0, size).mapToObj(trial::truth).toArray(Truth[]::new),
        scores,
        decisions == null ? segment -> scores[segment] > 0 : decisions,
        trial.time().stepSeconds());
  }

  /** Scores a classifier of one method's indices. */
  static Score of(Trial trial, int method, Classifier classifier) {
    return of(trial, segment -> classifier.score(trial.features(method).at(segment)), null);
  }

  static Score pooled(List<Score> parts) {
    return new Score(
        parts.stream().map(Score::points).reduce(Confusion.EMPTY, Confusion::plus),
        Roc.pooled(parts.stream().map(Score::pointRoc).toList()),
        parts.stream().map(Score::episodes).reduce(Confusion.EMPTY, Confusion::plus),
        Roc.pooled(parts.stream().map(Score::episodeRoc).toList()),
        parts.stream().flatMap(part -> part.onsetErrors.stream()).toList(),
        parts.stream().flatMap(part -> part.endErrors.stream()).toList(),
        parts.stream().flatMap(part -> part.recordings.stream()).toList());
  }

  private static long count(int size, IntPredicate condition) {
    return IntStream.range(0, size).filter(condition).count();
  }

  private static boolean any(Span span, IntPredicate condition) {
    return IntStream.range(span.from(), span.to()).anyMatch(condition);
  }

  private static double[] medians(List<Span> spans, double[] scores) {
    return spans.stream()
        .mapToDouble(span -> Statistics.median(Arrays.copyOfRange(scores, span.from(), span.to())))
        .toArray();
  }
}
