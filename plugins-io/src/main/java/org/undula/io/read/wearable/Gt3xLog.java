package org.undula.io.read.wearable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Units;
import org.undula.io.read.binary.Frames;

/** The samples of a GT3X file, as ActiGraph's "GT3X File Format" describes them. */
final class Gt3xLog {
  private static final int SEPARATOR = 0x1e;

  /** The records of acceleration: 12 bits with y first, 16 bits, and 12 bits with x first. */
  private static final int PACKED_YXZ = 0;

  private static final int SHORTS = 26;
  private static final int PACKED_XYZ = 27;
  private static final int PARAMETERS = 21;

  /** The key of the counts in 1 g among the parameters: address space 0, identifier 55. */
  private static final int ACCEL_SCALE = 55 << 16;

  /** An idle device still logs its battery this often. */
  private static final int IDLE_RECORD_SECONDS = 60;

  private static final int END_WITHIN_SECONDS = 2;

  private final double rateHz;
  private final boolean turned;
  private final Axes axes;
  private final Job job;
  private double perG;
  private long lastOtherRecord;

  /**
   * Prepares to read.
   *
   * @param perG the counts in 1 g, or NaN, unless the log states them
   * @param turned whether the firmware turned the axes by 90 degrees about z
   */
  Gt3xLog(double rateHz, double perG, boolean turned, Axes axes, Job job) {
    this.rateHz = rateHz;
    this.perG = perG;
    this.turned = turned;
    this.axes = axes;
    this.job = job;
    if (turned) {
      job.note(
          "Firmware 1.6.0 turns the axes x and y. They were turned back, as its maker advises.");
    }
  }

  /** Reads samples without records. Nine bytes hold two. */
  void readBare(InputStream in) throws IOException {
    for (byte[] bytes = in.readNBytes(9000); bytes.length > 0; bytes = in.readNBytes(9000)) {
      samples(bytes, PACKED_YXZ);
    }
  }

  /**
   * Reads records, each of a separator, a type, seconds since 1970, a size, the content and a
   * checksum. Returns the time of the first sample.
   */
  @Nullable LocalDateTime readRecords(InputStream in) throws IOException {
    long first = -1;
    long leftOut = 0;
    boolean strays = false;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != SEPARATOR) {
        strays |= next != 0;
        continue;
      }
      byte[] fields = Frames.take(in, 7, ByteOrder.LITTLE_ENDIAN).array();
      ByteBuffer head = ByteBuffer.wrap(fields).order(ByteOrder.LITTLE_ENDIAN);
      byte[] content = Frames.take(in, head.getChar(5), ByteOrder.LITTLE_ENDIAN).array();
      int type = head.get(0);
      boolean sound = (byte) (SEPARATOR ^ in.read() ^ parity(fields) ^ parity(content)) == -1;
      long second = Integer.toUnsignedLong(head.getInt(1));
      if ((type != PACKED_YXZ && type != SHORTS && type != PACKED_XYZ) || content.length < 5) {
        lastOtherRecord = sound ? second : lastOtherRecord;
        if (type == PARAMETERS && sound) {
          parameters(ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN));
        }
        continue;
      }
      if (!sound || (first >= 0 && (double) (second - first) * rateHz < axes.size() - rateHz / 2)) {
        leftOut++;
        continue;
      }
      first = first < 0 ? second : first;
      if ((double) (second - first) * rateHz > axes.size()) {
        job.note(
            "The device records nothing while it lies still in its idle mode. Those samples are missing.");
        axes.skipTo((double) (second - first) * rateHz);
      }
      samples(content, type);
    }
    if (leftOut > 0) {
      job.warn(leftOut + " records of one second are damaged or repeat a time, and were left out.");
    } else if (strays) {
      job.warn("A part of the log is damaged, and was left out.");
    }
    return first < 0 ? null : LocalDateTime.ofEpochSecond(first, 0, ZoneOffset.UTC);
  }

  /** Says so if the samples end before the last one that the settings state. */
  void checkEnd(LocalDateTime start, LocalDateTime statedEnd) {
    double reached = (double) start.toEpochSecond(ZoneOffset.UTC) + axes.size() / rateHz;
    double stated = (double) statedEnd.toEpochSecond(ZoneOffset.UTC);
    if (stated - reached <= END_WITHIN_SECONDS) {
      return;
    }
    String finding = "The samples end " + Units.time(stated - reached) + " before the stated end, ";
    if ((double) lastOtherRecord > reached
        && stated - (double) lastOtherRecord <= IDLE_RECORD_SECONDS) {
      job.note(finding + "as the device was idle by then.");
    } else {
      job.warn(
          finding
              + "so the file may be truncated. If the device was neither idle nor out of power by then, download it again.");
    }
  }

  /** A fraction has a signed exponent of 2 in its top byte, and 23 bits after the point. */
  private void parameters(ByteBuffer pairs) {
    while (pairs.remaining() >= Long.BYTES) {
      int key = pairs.getInt();
      int value = pairs.getInt();
      double scale = Math.scalb((double) (value << 8 >> 8), (value >> 24) - 23);
      perG = key == ACCEL_SCALE && scale >= 1 ? scale : perG;
    }
  }

  private void samples(byte[] content, int type) {
    if (Double.isNaN(perG)) {
      throw Frames.unsupported(
          "It comes from a model that states no scale for its samples", Gt3xReader.REMEDY);
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(content)
            .order(type == SHORTS ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    double[] sample = new double[3];
    for (int i = 0; i < content.length * 8 / (type == SHORTS ? 16 : 12); i++) {
      int stored =
          type == SHORTS
              ? bytes.getShort(2 * i)
              : bytes.getShort(i * 3 / 2) << (i % 2 == 0 ? 16 : 20) >> 20;
      sample[type == PACKED_YXZ && i % 3 < 2 ? 1 - i % 3 : i % 3] = stored / perG;
      if (i % 3 == 2) {
        axes.add(turned ? new double[] {sample[1], 0 - sample[0], sample[2]} : sample);
      }
    }
  }

  private static int parity(byte[] bytes) {
    int parity = 0;
    for (byte one : bytes) {
      parity ^= one;
    }
    return parity;
  }
}
