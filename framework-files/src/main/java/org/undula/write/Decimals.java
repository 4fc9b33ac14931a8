package org.undula.write;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Spells numbers into bytes without allocating, since a result may hold many millions. */
final class Decimals {
  /** The most significant digits that every decimal keeps on its way through a double. */
  static final int MAX_DIGITS = 15;

  /** The most bytes that the writing of one number touches. */
  static final int MAX_BYTES = 32;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(i -> Double.parseDouble("1e" + i)).toArray();

  private static final double LOG10_OF_2 = Math.log10(2);

  /** The four digits of each number under 10,000, a byte for each. */
  private static final int[] FOURS = new int[10_000];

  private static final long ZEROS = 0x3030303030303030L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  static {
    for (int i = 1; i < FOURS.length; i++) {
      FOURS[i] = (FOURS[i / 10] << 8) | (i % 10);
    }
  }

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
    if (value == (int) value && size < 1e8 && size < POWERS[digits]) {
      return wholeNumber((int) value, into, start);
    }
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
    if (digits <= 8 && place >= -5 && place < digits) {
      into[start] = '-';
      return shortNumber((int) whole, digits, place, into, value < 0 ? start + 1 : start);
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

  /** Returns the eight digits of a number as bytes from 0 to 9, the first one highest. */
  private static long eightDigits(int whole) {
    return ((long) FOURS[whole / 10_000] << 32) | FOURS[whole % 10_000];
  }

  private static int wholeNumber(int value, byte[] into, int start) {
    into[start] = '-';
    int at = value < 0 ? start + 1 : start;
    long digits = eightDigits(Math.abs(value));
    int zeros = Long.numberOfLeadingZeros(digits) / 8;
    EIGHT_BYTES.set(into, at, (digits << (8 * zeros)) | ZEROS);
    return at + 8 - zeros;
  }

  /** Writes up to eight digits all at once, of which the first is at a decimal place. */
  private static int shortNumber(int whole, int count, int place, byte[] into, int at) {
    long digits = eightDigits(whole) << (8 * (8 - count));
    int kept = 8 - Long.numberOfTrailingZeros(digits) / 8;
    if (place < 0) {
      EIGHT_BYTES.set(into, at, ZEROS);
      into[at + 1] = '.';
      EIGHT_BYTES.set(into, at + 1 - place, digits | ZEROS);
      return at + 1 - place + kept;
    }
    EIGHT_BYTES.set(into, at, digits | ZEROS);
    if (kept <= place + 1) {
      return at + place + 1;
    }
    into[at + place + 1] = '.';
    EIGHT_BYTES.set(into, at + place + 2, (digits << (8 * (place + 1))) | ZEROS);
    return at + kept + 1;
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
