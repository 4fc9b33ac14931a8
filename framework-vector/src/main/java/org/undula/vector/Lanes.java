package org.undula.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The machine's preferred vectors, up to 512 bits. */
final class Lanes {
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > 16
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, FLOATS.vectorShape());
  static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, FLOATS.vectorShape());

  /** The floats in a vector: 4, 8 or 16. */
  static final int L = FLOATS.length();

  /**
   * Where the values of a {@link #workSpace} start: a line of the cache, less an array's header.
   */
  static final int ORIGIN = 12;

  /**
   * The collector starts a new region for an array of half a region, as the launcher sizes them.
   */
  private static final int OWN_REGION = 1 << 17;

  private Lanes() {}

  /**
   * As {@link #atLeast}, with the values from {@link #ORIGIN} on. Java cannot be asked to align an
   * array, but this one mostly is, and an FFT whose vectors straddle no lines takes a fifth less.
   */
  static float[] workSpace(float[] array, int length) {
    return atLeast(array, Math.max(OWN_REGION, ORIGIN + length));
  }

  /** Returns the array if it has so many values, and otherwise a new one that has. */
  static float[] atLeast(float[] array, int length) {
    return array.length >= length ? array : new float[length];
  }
}
