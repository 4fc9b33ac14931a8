package org.undula.data;

/** What the values of a {@link Tfr} are. */
public enum Quantity {
  /** Proportional to the signal. Complex values are always amplitudes. */
  AMPLITUDE,
  /** Proportional to the square of the signal. */
  POWER,
  /** Ten times the decimal logarithm of power. */
  DECIBELS,
  /** Anything else, such as a coherence, a phase or a chirp rate. */
  OTHER
}
