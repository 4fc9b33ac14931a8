package org.undula.operator;

import java.util.function.DoubleSupplier;
import org.scijava.plugin.Parameter;
import org.undula.UndulaException;

/**
 * An operator that works within a band of frequencies: a {@link Transform} or a {@link
 * RidgeDetector}.
 */
public abstract class BandOperator extends Operator {
  @Parameter(
      label = "Lowest frequency (Hz)",
      description = "The lower edge of the band.",
      style = NUMBER_OR_AUTO,
      min = "0")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      description = "The upper edge of the band.",
      style = POSITIVE_OR_AUTO)
  private String fmax = AUTO;

  BandOperator() {}

  /** Returns {@code fmin} as the user gave it, or else the automatic value. */
  protected final double fminOr(DoubleSupplier automatic) {
    return numberOr("fmin", automatic);
  }

  /** Returns {@code fmax} as the user gave it, or else the automatic value. */
  protected final double fmaxOr(DoubleSupplier automatic) {
    return numberOr("fmax", automatic);
  }

  /** Refuses a band that runs backwards. A subclass that overrides this calls it too. */
  @Override
  protected void check() {
    if (number("fmin").orElse(0) > number("fmax").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "fmin (" + fmin + " Hz) is above fmax (" + fmax + " Hz). Swap them.");
    }
  }
}
