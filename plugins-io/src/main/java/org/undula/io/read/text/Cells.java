package org.undula.io.read.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.undula.read.ReadLimits;

/** The cells of one line, as ranges of its bytes without the blanks and quotes around them. */
final class Cells {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private final byte delimiter;
  byte[] bytes = new byte[0];
  int[] from = new int[16];
  int[] to = new int[16];
  int count;

  /** Creates a splitter. A space stands for any run of spaces and tabs. */
  Cells(char delimiter) {
    this.delimiter = (byte) delimiter;
  }

  void split(byte[] line, int start, int end) {
    bytes = line;
    count = 0;
    boolean spaces = delimiter == ' ';
    int i = start;
    while (true) {
      while (i < end && isBlank(line[i]) && (spaces || line[i] != delimiter)) {
        i++;
      }
      if (spaces && i == end) {
        return;
      }
      int first = i;
      if (i < end && line[i] == '"') {
        i = afterQuoted(i, end);
      }
      if (spaces) {
        while (i < end && !isBlank(line[i])) {
          i++;
        }
      } else {
        while (i < end && line[i] != delimiter) {
          i++;
        }
      }
      add(first, i);
      if (i++ == end) {
        return;
      }
    }
  }

  boolean isEmpty(int cell) {
    return cell >= count || from[cell] == to[cell];
  }

  /** Returns the number of cells up to the last that is not empty. */
  int filled() {
    int filled = count;
    while (filled > 0 && from[filled - 1] == to[filled - 1]) {
      filled--;
    }
    return filled;
  }

  String text(int cell) {
    return cell >= count ? "" : decode(bytes, from[cell], to[cell]).replace("\"\"", "\"");
  }

  /** Decodes UTF-8, or else the Western Windows code page. */
  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0 || isUtf8(bytes, from, to)
        ? text
        : new String(bytes, from, to - from, WESTERN);
  }

  static boolean isUtf8(byte[] bytes, int from, int to) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private int afterQuoted(int opening, int end) {
    for (int i = opening + 1; i < end; i++) {
      if (bytes[i] == '"' && (++i == end || bytes[i] != '"')) {
        return i;
      }
    }
    return opening;
  }

  private void add(int start, int end) {
    int first = start;
    int last = end;
    while (last > first && isBlank(bytes[last - 1])) {
      last--;
    }
    if (last - first > 1
        && (bytes[first] == '"' || bytes[first] == '\'')
        && bytes[last - 1] == bytes[first]) {
      first++;
      last--;
      while (first < last && isBlank(bytes[first])) {
        first++;
      }
      while (last > first && isBlank(bytes[last - 1])) {
        last--;
      }
    }
    if (count == from.length) {
      from = Arrays.copyOf(from, 2 * count);
      to = Arrays.copyOf(to, 2 * count);
    }
    // One cell beyond the limit shows that it was passed, and bounds the memory.
    if (count <= ReadLimits.COLUMNS) {
      from[count] = first;
      to[count++] = last;
    }
  }

  private static boolean isBlank(byte b) {
    return b >= 0 && b <= ' ';
  }
}
