package org.undula.movie.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.undula.UndulaException;

/** The pages of a TIFF or BigTIFF file. Opening it reads their tags, and none of their pixels. */
final class TiffFile {
  static final int DESCRIPTION = 270;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int RESOLUTION_UNIT = 296;
  static final int IMAGEJ_METADATA = 50839;
  private static final int SUBFILE_TYPE = 254;
  private static final int[] BYTES_OF_TYPE = {
    0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8
  };
  private static final int LONGEST_VALUE = 1 << 26;

  /** The tags of one page. */
  static final class Tags {
    private final Map<Integer, long[]> numbers = new HashMap<>();
    private final Map<Integer, byte[]> bytes = new HashMap<>();

    long[] all(int tag) {
      return numbers.getOrDefault(tag, new long[0]);
    }

    int first(int tag, int otherwise) {
      return all(tag).length == 0 ? otherwise : (int) Math.min(Integer.MAX_VALUE, all(tag)[0]);
    }

    /** Returns a rational number, or NaN. */
    double ratio(int tag) {
      return all(tag).length < 2 ? Double.NaN : all(tag)[0] / (double) all(tag)[1];
    }

    byte[] bytes(int tag) {
      return bytes.getOrDefault(tag, new byte[0]);
    }

    String description() {
      return new String(bytes(DESCRIPTION), StandardCharsets.UTF_8).replace("\0", "");
    }
  }

  final List<TiffPage> pages = new ArrayList<>();
  final Tags first;
  private final ByteOrder order;
  private final boolean big;

  /** Reads the tags of at most so many pages. */
  TiffFile(Path path, int mostPages) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      int mark = file.readUnsignedShort();
      order = mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      ByteBuffer header = take(file, 0, 8);
      big = header.getShort(2) == 43;
      if ((mark != 0x4949 && mark != 0x4d4d) || !(big || header.getShort(2) == 42)) {
        throw new UndulaException(
            "It is named as a TIFF, but is none. Open it in Fiji and save it as TIFF.");
      }
      long next = big ? take(file, 8, 8).getLong() : Integer.toUnsignedLong(header.getInt(4));
      Tags leading = null;
      Set<Long> visited = new HashSet<>();
      while (next != 0 && pages.size() < mostPages && visited.add(next)) {
        long count = big ? take(file, next, 8).getLong() : take(file, next, 2).getChar();
        int size = big ? 20 : 12;
        ByteBuffer entries =
            take(file, next + (big ? 8 : 2), Math.min(count, LONGEST_VALUE) * size + (big ? 8 : 4));
        Tags tags = new Tags();
        for (int i = 0; i < count; i++) {
          readEntry(file, entries.slice(i * size, size).order(order), tags, leading == null);
        }
        // A page of reduced resolution is a preview.
        if ((tags.first(SUBFILE_TYPE, 0) & 1) == 0) {
          leading = leading == null ? tags : leading;
          pages.add(new TiffPage(path, order, tags, file.length()));
        }
        next = offset(entries.position((int) count * size));
      }
      if (leading == null) {
        throw new EOFException();
      }
      first = leading;
    }
  }

  static boolean isNamed(Path path) {
    return String.valueOf(path.getFileName()).matches("(?is).*\\.(tiff?|btf|tf8)");
  }

  private long offset(ByteBuffer from) {
    return big ? from.getLong() : Integer.toUnsignedLong(from.getInt());
  }

  private void readEntry(RandomAccessFile file, ByteBuffer entry, Tags into, boolean withText)
      throws IOException {
    int tag = entry.getChar();
    int type = entry.getChar();
    long count = offset(entry);
    int each = type < BYTES_OF_TYPE.length ? BYTES_OF_TYPE[type] : 0;
    boolean text = withText && (tag == DESCRIPTION || tag == IMAGEJ_METADATA);
    if (each == 0
        || count < 0
        || count > LONGEST_VALUE / each
        || !(text || (each > 1 && tag < 400))) {
      return;
    }
    ByteBuffer value =
        count * each <= entry.remaining() ? entry : take(file, offset(entry), count * each);
    if (text) {
      byte[] bytes = new byte[(int) count];
      value.get(bytes);
      into.bytes.put(tag, bytes);
      return;
    }
    boolean rational = type == 5 || type == 10;
    long[] numbers = new long[(int) (rational ? 2 * count : count)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          each == 2
              ? value.getChar()
              : each == 4 || rational ? Integer.toUnsignedLong(value.getInt()) : value.getLong();
    }
    into.numbers.put(tag, numbers);
  }

  private ByteBuffer take(RandomAccessFile file, long at, long length) throws IOException {
    if (at < 0 || length < 0 || length > LONGEST_VALUE || at > file.length() - length) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) length];
    file.seek(at);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(order);
  }
}
