package org.undula.tf.process;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.data.Quantity;
import org.undula.data.Tfr;

/** Spells the units of squares and roots. An unknown unit, "", stays unknown. */
public final class Units {
  private static final Pattern SQUARE = Pattern.compile("\\((.+)\\)\\^2|(\\p{L}+)\\^2");

  private Units() {}

  /** Returns the unit of the squared amplitudes of a TFR. */
  public static String ofPower(Tfr tfr) {
    String unit = tfr.unit();
    if (tfr.quantity() != Quantity.AMPLITUDE || unit.isEmpty()) {
      return tfr.quantity() == Quantity.POWER ? unit : "";
    }
    return unit.matches("\\p{L}+") ? unit + "^2" : "(" + unit + ")^2";
  }

  /** Returns the unit of the amplitudes of a TFR. */
  public static String ofAmplitude(Tfr tfr) {
    String unit = tfr.unit();
    if (tfr.quantity() != Quantity.POWER || unit.isEmpty()) {
      return tfr.quantity() == Quantity.DECIBELS ? "" : unit;
    }
    Matcher square = SQUARE.matcher(unit);
    return square.matches() ? square.replaceFirst("$1$2") : "sqrt(" + unit + ")";
  }
}
