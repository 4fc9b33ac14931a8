package org.undula.operator;

import java.util.function.DoubleSupplier;
import org.undula.UndulaException;
import org.undula.Units;

/**
 * An operator that works within a band of frequencies: a {@link Transform} or a {@link
 * RidgeDetector}.
 */
public abstract class BandOperator extends Operator {
  // Each kind declares fmin and fmax itself, after its input: dialogs follow that order.
  static final String LOWEST = "Lowest frequency (Hz)";
  static final String HIGHEST = "Highest frequency (Hz)";

  /** The band that the operator has asked for so far. */
  double lowHz = 0;

  double highHz = Double.POSITIVE_INFINITY;

  BandOperator() {}

  /** Returns {@code fmin} as the user gave it, or else the automatic value. */
  protected final double fminOr(DoubleSupplier automatic) {
    lowHz = numberOr("fmin", automatic);
    return lowHz;
  }

  /** Returns {@code fmax} as the user gave it, or else the automatic value. */
  protected final double fmaxOr(DoubleSupplier automatic) {
    highHz = numberOr("fmax", automatic);
    return highHz;
  }

  /** Refuses a band that runs backwards. A subclass that overrides this calls it too. */
  @Override
  protected void check() {
    double fmin = number("fmin").orElse(0);
    double fmax = number("fmax").orElse(Double.POSITIVE_INFINITY);
    if (fmin > fmax) {
      throw new UndulaException(
          "fmin ("
              + Units.frequency(fmin)
              + ") is above fmax ("
              + Units.frequency(fmax)
              + "). Swap them.");
    }
  }
}
