package org.undula.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Spells numbers into bytes without allocating, since a result may hold many millions. */
final class Decimals {
  /** The most significant digits that every decimal keeps on its way through a double. */
  static final int MAX_DIGITS = 15;

  /** The most bytes that one number takes. */
  static final int MAX_BYTES = 32;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(i -> Double.parseDouble("1e" + i)).toArray();

  private static final double LOG10_OF_2 = Math.log10(2);

  private Decimals() {}

  /**
   * Writes a value to so many significant digits, less trailing zeros, and returns where it ends.
   * NaN takes no bytes.
   */
  static int write(double value, int digits, byte[] into, int start) {
    if (Double.isNaN(value)) {
      return start;
    }
    if (value == 0) {
      into[start] = '0';
      return start + 1;
    }
    if (Double.isInfinite(value)) {
      return copy(value > 0 ? "Inf" : "-Inf", into, start);
    }
    double size = Math.abs(value);
    // The place of the first digit, or one less.
    int place = (int) Math.floor(Math.getExponent(size) * LOG10_OF_2);
    if (Math.abs(digits - 1 - place) >= POWERS.length - 1) {
      return copy(
          new BigDecimal(value, new MathContext(digits))
              .stripTrailingZeros()
              .toString()
              .replace('E', 'e'),
          into,
          start);
    }
    long whole = scaled(size, digits - 1 - place);
    if (whole >= (long) POWERS[digits]) {
      place++;
      whole = scaled(size, digits - 1 - place);
    }
    int count = digits;
    for (; whole % 10 == 0; whole /= 10) {
      count--;
    }
    int at = start;
    if (value < 0) {
      into[at++] = '-';
    }
    if (place < -5 || place >= MAX_DIGITS) {
      at = digits(whole, count, 1, into, at);
      into[at++] = 'e';
      into[at++] = (byte) (place < 0 ? '-' : '+');
      return digits(Math.abs(place), 2, 2, into, at);
    }
    if (place < 0) {
      return digits(whole, count - place, 1, into, at);
    }
    for (; count <= place; count++) {
      whole *= 10;
    }
    return digits(whole, count, place + 1, into, at);
  }

  private static long scaled(double size, int shift) {
    return Math.round(shift >= 0 ? size * POWERS[shift] : size / POWERS[-shift]);
  }

  /**
   * Writes the last {@code count} digits, with a point after the first {@code before} if more
   * follow.
   */
  private static int digits(long whole, int count, int before, byte[] into, int start) {
    int end = start + count + (count > before ? 1 : 0);
    long rest = whole;
    for (int at = end - 1; at >= start; at--) {
      if (at == start + before) {
        into[at] = '.';
      } else {
        into[at] = (byte) ('0' + rest % 10);
        rest /= 10;
      }
    }
    return end;
  }

  private static int copy(String text, byte[] into, int start) {
    System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, into, start, text.length());
    return start + text.length();
  }
}
