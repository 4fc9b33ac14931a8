package org.undula.gait.evaluation;

/** The four counts of a test. A measure that has nothing to divide by is NaN. */
record Confusion(long truePositives, long falsePositives, long falseNegatives, long trueNegatives) {
  static final Confusion EMPTY = new Confusion(0, 0, 0, 0);

  Confusion plus(Confusion other) {
    return new Confusion(
        truePositives + other.truePositives,
        falsePositives + other.falsePositives,
        falseNegatives + other.falseNegatives,
        trueNegatives + other.trueNegatives);
  }

  double sensitivity() {
    return share(truePositives, falseNegatives);
  }

  double specificity() {
    return share(trueNegatives, falsePositives);
  }

  double balancedAccuracy() {
    return (sensitivity() + specificity()) / 2;
  }

  double precision() {
    return share(truePositives, falsePositives);
  }

  double accuracy() {
    return share(truePositives + trueNegatives, falsePositives + falseNegatives);
  }

  double f1() {
    return share(2 * truePositives, falsePositives + falseNegatives);
  }

  private static double share(long right, long wrong) {
    return right / (double) (right + wrong);
  }
}
