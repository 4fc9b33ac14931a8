package org.undula.io.read.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.read.ReadLimits;

/**
 * The lines of a text in UTF-8 or another character set that extends ASCII, as ranges of one
 * buffer. A line ends at LF, CR or both, except inside a quoted cell.
 */
final class Lines {
  private static final int QUOTED_BYTES = 4096;

  private final InputStream source;
  private byte[] buffer = new byte[1 << 18];
  private int limit;
  private int next;
  private boolean drained;
  private long linesBefore;

  /** The current line is {@code bytes()[from, to)}. */
  int from;

  int to;

  /** The current line's number, counted from 1. */
  long number;

  /** Whether the current line has a line end. */
  boolean ended;

  Lines(InputStream source) {
    this.source = source;
  }

  byte[] bytes() {
    return buffer;
  }

  /** Moves to the next line, and returns whether there is one. */
  boolean advance() throws IOException {
    from = next;
    number = ++linesBefore;
    int i = from;
    while (true) {
      byte[] bytes = buffer;
      int safe = drained ? limit : limit - QUOTED_BYTES - 4;
      while (i < safe) {
        byte b = bytes[i];
        if (b <= '"') {
          if (b == '\n' || b == '\r') {
            return end(i);
          }
          if (b == '"' && (i == from || isDelimiter(bytes[i - 1]))) {
            i = closingQuote(i);
          }
        }
        i++;
      }
      if (drained) {
        to = limit;
        next = limit;
        ended = false;
        return to > from;
      }
      i -= from;
      refill();
    }
  }

  private boolean end(int at) {
    to = at;
    next = at + 1;
    if (buffer[at] == '\r') {
      // Writing CR LF to a file opened as text on Windows gives CR CR LF.
      int feed = next < limit && buffer[next] == '\r' ? next + 1 : next;
      next = feed < limit && buffer[feed] == '\n' ? feed + 1 : next;
    }
    ended = true;
    return true;
  }

  /** Returns where the quoted cell ends, or the opening quote itself if that is a stray one. */
  private int closingQuote(int opening) {
    int breaks = 0;
    int end = Math.min(limit, opening + QUOTED_BYTES);
    for (int i = opening + 1; i < end; i++) {
      breaks += buffer[i] == '\n' ? 1 : 0;
      if (buffer[i] != '"') {
        continue;
      }
      if (i + 1 < limit && buffer[i + 1] == '"') {
        i++;
      } else if (breaks <= 8
          && (i + 1 == limit
              || isDelimiter(buffer[i + 1])
              || buffer[i + 1] == '\n'
              || buffer[i + 1] == '\r')
          && !(breaks > 0 && hasNumbersBetween(opening, i))) {
        linesBefore += breaks;
        return i;
      } else {
        break;
      }
    }
    return opening;
  }

  /**
   * Two stray quotes must not swallow the rows between them, which unlike a remark are mostly
   * digits.
   */
  private boolean hasNumbersBetween(int opening, int closing) {
    return IntStream.range(opening, closing)
                .filter(i -> buffer[i] >= '0' && buffer[i] <= '9')
                .count()
            * 3
        > closing - opening;
  }

  private static boolean isDelimiter(byte b) {
    return b == ',' || b == ';' || b == '\t' || b == '|';
  }

  private void refill() throws IOException {
    limit -= from;
    if (limit > ReadLimits.LINE_BYTES) {
      throw new UndulaException(
          "Line "
              + number
              + " is longer than "
              + Words.bytes(ReadLimits.LINE_BYTES)
              + ", which is the limit. Save the data with one row per sample.");
    }
    System.arraycopy(buffer, from, buffer, 0, limit);
    from = 0;
    if (limit > buffer.length / 2) {
      buffer =
          Arrays.copyOf(
              buffer, Math.min(2 * buffer.length, ReadLimits.LINE_BYTES + 4 * QUOTED_BYTES));
    }
    limit += source.readNBytes(buffer, limit, buffer.length - limit);
    drained = limit < buffer.length;
  }
}
