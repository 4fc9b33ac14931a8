package org.undula.gait.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.undula.UndulaException;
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

  /**
   * Refuses examples of one class only.
   *
   * @param whose the trials as a message names them
   */
  public void requireBothClasses(String whose) {
    if (!hasBothClasses()) {
      throw new UndulaException(
          whose
              + " has no "
              + (positive.isEmpty() ? "positive" : "negative")
              + " segment, so nothing can be fitted. Check positive and ignore against the labels, or add recordings.");
    }
  }

  /** Returns whether some examples are positive and some negative. */
  public boolean hasBothClasses() {
    return !positive.isEmpty() && positive.cardinality() < size();
  }
}
