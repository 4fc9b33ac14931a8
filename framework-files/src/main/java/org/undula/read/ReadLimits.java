package org.undula.read;

import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Words;

/** The sizes beyond which a file is refused. Each is far above real use. */
public final class ReadLimits {
  /** Bytes in one line of text. */
  public static final int LINE_BYTES = 4_000_000;

  /** Columns or channels in a file. */
  public static final int COLUMNS = 20_000;

  /** Samples in one channel, gaps included. */
  public static final int SAMPLES = 2_000_000_000;

  /** Events in a file. */
  public static final int EVENTS = 1_000_000;

  private static final long UNPACKED_ALLOWANCE = 256_000_000;
  static final int UNPACKED_RATIO = 200;

  private ReadLimits() {}

  /** Refuses compressed data that have grown beyond both 256 MB and 200 times their packed size. */
  public static void checkUnpacked(long unpackedBytes, long packedBytes) {
    long limit = Math.max(UNPACKED_ALLOWANCE, UNPACKED_RATIO * packedBytes);
    if (unpackedBytes > limit) {
      throw new UndulaException(
          "It unpacks to more than "
              + Words.bytes((double) limit)
              + ", the limit for a file of "
              + Words.bytes((double) packedBytes)
              + ". If it is a real recording, save it without compression.");
    }
  }

  /** Refuses a number of columns or channels beyond the limit. */
  public static void checkColumns(long count) {
    if (count > COLUMNS) {
      throw new UndulaException(
          "It has more than "
              + COLUMNS
              + " columns or channels, which is the limit. Save it with one row per sample and one column per channel.");
    }
  }

  /**
   * Refuses a channel that its gaps would stretch beyond both 20 million samples and 200 times
   * those recorded.
   */
  public static void checkGaps(double samplesWithGaps, long samplesRecorded, String longestGap) {
    if (!(samplesWithGaps <= Math.min(SAMPLES, Math.max(20e6, 200.0 * (double) samplesRecorded)))) {
      throw new UndulaException(
          longestGap
              + ", so the recording would be almost all gap. Correct the time there, or split the file.");
    }
  }

  /** Refuses a number of events beyond the limit. */
  public static void checkEvents(long count) {
    if (count > EVENTS) {
      throw UndulaException.of(
          "It marks more than " + EVENTS + " events, which is the limit. Give ",
          new Remedy("events", "none"),
          " to read the signal alone.");
    }
  }
}
