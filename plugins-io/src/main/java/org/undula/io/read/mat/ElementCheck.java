package org.undula.io.read.mat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.undula.Job;
import org.undula.Words;
import org.undula.io.read.binary.Frames;
import org.undula.read.ReadLimits;

/**
 * Walks the elements of a version 5 file before the library does, which would allocate whatever
 * size they claim.
 */
final class ElementCheck {
  private static final int HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int SPARSE_CLASS = 5;
  private static final int OPAQUE_CLASS = 17;
  private static final int DEEPEST = 64;
  private static final int BYTES_PER_ARRAY = 200;

  private final ByteOrder order;
  private final long fileBytes;
  private final Job job;
  private long needed;

  private ElementCheck(byte[] file, Job job) {
    order = file[HEADER_BYTES - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    fileBytes = file.length;
    this.job = job;
  }

  /** Refuses a file whose sizes are false, or whose arrays would not fit in memory. */
  static void run(byte[] file, Job job) throws IOException {
    ElementCheck check = new ElementCheck(file, job);
    InputStream in = new ByteArrayInputStream(file, HEADER_BYTES, file.length - HEADER_BYTES);
    while (in.available() > 0) {
      ByteBuffer tag = Frames.take(in, 8, check.order);
      int size = tag.getInt(4);
      if (size < 0 || size > in.available()) {
        throw Frames.truncated(
            "a variable of " + Words.bytes((double) Integer.toUnsignedLong(size)), "");
      }
      InputStream element = new ByteArrayInputStream(file, file.length - in.available(), size);
      in.skipNBytes(size);
      if (tag.getInt(0) == COMPRESSED) {
        try (InputStream unpacked = new InflaterInputStream(element)) {
          check.variable(Frames.take(unpacked, 8, check.order), unpacked);
          // Reaching the end is what verifies the checksum.
          unpacked.readNBytes(HEADER_BYTES);
        }
      } else {
        check.variable(tag, element);
      }
    }
  }

  private void variable(ByteBuffer tag, InputStream in) throws IOException {
    if (tag.getInt(0) != MATRIX) {
      throw Frames.damaged("MAT", "a variable is no array");
    }
    long size = Integer.toUnsignedLong(tag.getInt(4));
    require(size);
    matrix(in, size, 1);
  }

  private void matrix(InputStream in, long size, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw Frames.damaged("MAT", "its arrays nest more than " + DEEPEST + " deep");
    }
    require(BYTES_PER_ARRAY);
    int arrayClass = 0;
    double elements = 1;
    long left = size;
    for (int part = 0; left >= 8; part++) {
      ByteBuffer tag = Frames.take(in, 8, order);
      left -= 8;
      boolean small = tag.getInt(0) >>> 16 != 0;
      if ((part == 0 && (small || tag.getInt(4) != 8))
          || (small && (tag.getInt(0) >>> 16 > 4 || (tag.getInt(0) & 0xffff) == MATRIX))) {
        throw Frames.damaged("MAT", "an array is malformed");
      }
      if (small) {
        continue;
      } // A small element lies within its tag.
      long length = Integer.toUnsignedLong(tag.getInt(4));
      if (length > left) {
        throw Frames.damaged("MAT", "a part of an array is larger than the whole");
      }
      long padded = Math.min(left, (length + 7) / 8 * 8);
      left -= padded;
      if (tag.getInt(0) == MATRIX) {
        matrix(in, length, depth + 1);
        in.skipNBytes(padded - length);
      } else if (part == 0) {
        arrayClass = Frames.take(in, 8, order).getInt() & 0xff;
      } else if (part == 1 && arrayClass != SPARSE_CLASS && arrayClass != OPAQUE_CLASS) {
        ByteBuffer dimensions = Frames.take(in, (int) padded, order);
        for (int at = 0; at + 4 <= length; at += 4) {
          elements *= (double) Integer.toUnsignedLong(dimensions.getInt(at));
        }
        if (elements > (double) size) {
          throw Frames.damaged("MAT", "an array claims more elements than it has bytes");
        }
      } else {
        in.skipNBytes(padded);
        // A struct takes a reference for each field of each element, and a field's name at least
        // two bytes.
        if (part == 4 && arrayClass <= 3) {
          require((long) (elements * (double) length / 4));
        }
      }
    }
    in.skipNBytes(left);
  }

  private void require(long bytes) {
    needed += bytes;
    ReadLimits.checkUnpacked(needed, fileBytes);
    job.requireMemory(
        (double) (needed + fileBytes), "Unpacking it", "Save only the signal, or save it with -v4");
  }
}
