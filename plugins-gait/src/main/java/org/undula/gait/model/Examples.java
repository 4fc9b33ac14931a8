package org.undula.gait.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.undula.gait.study.Trial;
import org.undula.gait.study.Truth;

/** The scored segments of some trials, for fitting. */
public final class Examples {
  final List<double[]> values = new ArrayList<>();
  final BitSet positive = new BitSet();

  /** Collects one method's indices. */
  public Examples(List<Trial> trials, int method) {
    for (Trial trial : trials) {
      for (int segment = 0; segment < trial.time().size(); segment++) {
        Truth truth = trial.truth(segment);
        if (truth != Truth.IGNORED) {
          add(trial.features(method).at(segment), truth == Truth.POSITIVE);
        }
      }
    }
  }

  Examples() {}

  void add(double[] indices, boolean isPositive) {
    positive.set(values.size(), isPositive);
    values.add(indices);
  }

  int size() {
    return values.size();
  }

  double[] column(int index) {
    return values.stream().mapToDouble(row -> row[index]).toArray();
  }

  /**
   * Returns what a positive example must weigh, against 1 for a negative one, for both classes to
   * count alike.
   */
  double balancingWeight() {
    return (size() - positive.cardinality()) / (double) positive.cardinality();
  }
}
