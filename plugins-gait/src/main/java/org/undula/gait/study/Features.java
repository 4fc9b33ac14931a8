package org.undula.gait.study;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;

/**
 * What one method gives for each segment of one recording: its indices and, if it finds episodes,
 * its decisions.
 */
public final class Features {
  private final List<String> names;
  private final double[][] values;
  private final boolean @Nullable [] decisions;
  private final OptionalDouble threshold;

  /**
   * Takes a run's indices and its last episodes.
   *
   * @param wanted the names of the channels to take; with none, the first channel of every index
   */
  public Features(Result result, Segments segments, List<String> wanted) {
    List<IndexSeries> indices =
        result.steps().stream()
            .map(StepRecord::outputs)
            // An index that comes with a TFR or ridges, such as a model's coefficients, is a
            // by-product.
            .filter(
                outputs ->
                    !outputs.isEmpty()
                        && (outputs.get(0) instanceof IndexSeries
                            || outputs.get(0) instanceof Episodes))
            .flatMap(outputs -> outputs.stream().filter(IndexSeries.class::isInstance).limit(1))
            .map(IndexSeries.class::cast)
            .toList();
    names =
        wanted.isEmpty() ? indices.stream().map(index -> index.channel(0).name()).toList() : wanted;
    values = new double[names.size()][];
    for (int i = 0; i < values.length; i++) {
      IndexSeries index = wanted.isEmpty() ? indices.get(i) : holding(indices, names.get(i));
      values[i] = segments.means(index.time(), index.channel(names.get(i)));
    }
    decisions = result.find(Episodes.class).map(segments::covered).orElse(null);
    threshold =
        indices.isEmpty()
            ? OptionalDouble.empty()
            : indices.get(indices.size() - 1).threshold(names.get(names.size() - 1));
    if (names.isEmpty() && decisions == null) {
      throw new UndulaException(
          "\""
              + result.pipeline()
              + "\" gives neither an index nor episodes. End it with a step that does, such as walking-score.");
    }
  }

  private static IndexSeries holding(List<IndexSeries> indices, String name) {
    return indices.stream()
        .filter(index -> index.names().contains(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "The steps give no channel '"
                        + name
                        + "', only "
                        + indices.stream().flatMap(index -> index.names().stream()).toList()
                        + ". Check the channels, and that the recording has the sensors that they need."));
  }

  /** Returns the names of the indices. */
  public List<String> names() {
    return names;
  }

  /** Returns the value of every index in a segment. */
  public double[] at(int segment) {
    return Arrays.stream(values).mapToDouble(index -> index[segment]).toArray();
  }

  /** Returns whether every index has a value in a segment. */
  public boolean isComplete(int segment) {
    return Arrays.stream(values).noneMatch(index -> Double.isNaN(index[segment]));
  }

  /** Returns whether the method finds episodes itself. */
  public boolean decides() {
    return decisions != null;
  }

  /** Returns whether the method's own episodes cover a segment. */
  public boolean decision(int segment) {
    return decisions != null && decisions[segment];
  }

  /** Returns the threshold that the last index came with. */
  public OptionalDouble threshold() {
    return threshold;
  }
}
