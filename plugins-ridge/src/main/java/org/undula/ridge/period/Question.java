package org.undula.ridge.period;

/**
 * What a record is asked.
 *
 * @param shortest the shortest period, which may be 0
 * @param longest the longest period, which may be infinite
 * @param white whether the noise is known to be independent from sample to sample
 */
public record Question(double shortest, double longest, boolean white) {
  /** A range narrower than this factor says which period is expected. */
  private static final double EXPECTED = 2;

  boolean expects() {
    return longest < EXPECTED * shortest;
  }

  /** Returns this with its periods counted in samples that lie so far apart. */
  Question inSamples(double step) {
    return new Question(Math.max(2, shortest / step), longest / step, white);
  }
}
