package org.undula.movie.read;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.InflaterInputStream;

/** The lossless compressions of TIFF 6.0, and Deflate. */
final class Codecs {
  static final int NONE = 1;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACKBITS = 32773;
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Codecs() {}

  static boolean knows(int compression) {
    return Set.of(NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS).contains(compression);
  }

  /** Returns the first so many bytes of a strip or tile. */
  static byte[] decode(int compression, byte[] stored, int length) throws IOException {
    if (compression == NONE) {
      return stored;
    }
    byte[] out = new byte[length];
    int filled;
    if (compression == LZW) {
      filled = lzw(stored, out);
    } else if (compression == PACKBITS) {
      filled = packBits(stored, out);
    } else {
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(stored))) {
        filled = in.readNBytes(out, 0, length);
      }
    }
    if (filled < length) {
      throw new EOFException();
    }
    return out;
  }

  private static int packBits(byte[] in, byte[] out) {
    int filled = 0;
    int at = 0;
    while (at + 1 < in.length && filled < out.length) {
      int code = in[at++];
      if (code >= 0) {
        int count = Math.min(code + 1, Math.min(in.length - at, out.length - filled));
        System.arraycopy(in, at, out, filled, count);
        at += count;
        filled += count;
      } else if (code > -128) {
        int end = Math.min(out.length, filled + 1 - code);
        Arrays.fill(out, filled, end, in[at++]);
        filled = end;
      }
    }
    return filled;
  }

  /** Each code stands for a run of what has been written, so the table holds only places. */
  private static int lzw(byte[] in, byte[] out) {
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int next = END + 1;
    int width = 9;
    int held = 0;
    int bits = 0;
    int filled = 0;
    for (int at = 0; at < in.length && filled < out.length; at++) {
      bits = bits << 8 | (in[at] & 255);
      held += 8;
      if (held < width) {
        continue;
      }
      held -= width;
      int code = bits >>> held & ((1 << width) - 1);
      if (code == CLEAR) {
        next = END + 1;
        width = 9;
        continue;
      }
      if (code == END || code >= next) {
        break;
      }
      int start = filled;
      if (code < CLEAR) {
        out[filled++] = (byte) code;
      }
      for (int i = 0; i < lengths[code] && filled < out.length; i++) {
        out[filled++] = out[starts[code] + i];
      }
      if (next < CODES) {
        starts[next] = start;
        lengths[next++] = filled - start + 1;
        width += next == 1 << width && width < 12 ? 1 : 0;
      }
    }
    return filled;
  }
}
