package org.undula.gait.model;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;
import org.undula.gait.study.Trial;

/**
 * What a model remembers of the recordings that it was fitted to.
 *
 * @param data who and what they were, in words
 * @param calibratedScore the score that was passed for as long as the labels marked the event
 * @param usual for each index, the range that held all but its rarest values
 */
public record Origin(String data, double calibratedScore, List<Range> usual) {
  static final Origin UNKNOWN = new Origin("", 0, List.of());

  private static final double RAREST = 0.001;

  /** The values from {@code low} to {@code high}. */
  public record Range(double low, double high) {
    /** Returns whether a value lies within it, give or take a tenth of its width. */
    public boolean holds(double value) {
      double margin = (high - low) / 10;
      return value >= low - margin && value <= high + margin;
    }
  }

  /** Describes a fit. The calibration is that of the first group, which the model is meant for. */
  public static Origin of(List<Trial> trials, Classifier classifier, String source) {
    Examples all = new Examples(trials, 0);
    Examples own = new Examples(Weighting.firstGroup(trials), 0);
    return new Origin(
        trials.size()
            + " recordings of "
            + trials.stream().map(Trial::subject).distinct().count()
            + " people"
            + (source.isEmpty() ? "" : ": " + source),
        own.size() == 0
            ? 0
            : Statistics.quantile(
                own.values.stream().mapToDouble(classifier::score).toArray(),
                1 - own.positive.cardinality() / (double) own.size()),
        IntStream.range(0, classifier.centres.length)
            .mapToObj(all::column)
            .map(
                values ->
                    new Range(
                        Statistics.quantile(values, RAREST),
                        Statistics.quantile(values, 1 - RAREST)))
            .toList());
  }

  /** Returns this origin with ranges that also hold another's, for a model adapted from that. */
  public Origin widenedTo(Origin other) {
    return new Origin(
        data,
        calibratedScore,
        IntStream.range(0, usual.size())
            .mapToObj(
                i ->
                    new Range(
                        Math.min(usual.get(i).low, other.usual.get(i).low),
                        Math.max(usual.get(i).high, other.usual.get(i).high)))
            .toList());
  }
}
