package org.undula.io.read.wfdb;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.io.read.binary.SampleType;

/** The stored numbers of a WFDB signal file, one after another. */
final class SignalFile {
  /** What {@link #next} returns after the last number. */
  static final long END = Long.MIN_VALUE;

  private static final int PACKED = 212;
  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          16,
          SampleType.INT16,
          61,
          SampleType.INT16,
          160,
          SampleType.UINT16,
          80,
          SampleType.UINT8,
          24,
          SampleType.INT24,
          32,
          SampleType.INT32);

  private final InputStream in;
  private final @Nullable SampleType type;
  private final int bits;
  private final long zero;

  /** Its length is a multiple of the bytes that any format groups together. */
  private final ByteBuffer block = ByteBuffer.allocate(12 << 12);

  private int count;
  private int index;

  SignalFile(InputStream in, int format) {
    if (format != PACKED && !TYPES.containsKey(format)) {
      throw new UndulaException(
          "Its signals are in WFDB format "
              + format
              + ", and only 16, 24, 32, 61, 80, 160 and 212 are read. Convert the record with WFDB's xform.");
    }
    this.in = in;
    type = TYPES.get(format);
    bits = type == null ? 12 : 8 * type.bytes();
    zero = type == SampleType.UINT8 || type == SampleType.UINT16 ? -invalid() : 0;
    block.order(format == 61 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the number that marks a missing sample, which is the lowest. */
  long invalid() {
    return -(1L << (bits - 1));
  }

  long next() throws IOException {
    if (index == count) {
      index = 0;
      count = in.readNBytes(block.array(), 0, block.capacity()) * 8 / bits;
      if (count == 0) {
        return END;
      }
    }
    int i = index++;
    if (type != null) {
      return (long) type.at(block, i * type.bytes()) - zero;
    }
    // Two numbers share three bytes. The middle one holds the high four bits of each.
    int middle = block.get(i / 2 * 3 + 1);
    int high = i % 2 == 0 ? (byte) (middle << 4) >> 4 : middle >> 4;
    return (long) high << 8 | (block.get(i / 2 * 3 + 2 * (i % 2)) & 0xff);
  }
}
