package org.undula.io.read.mat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.undula.Job;
import org.undula.io.read.binary.Frames;
import org.undula.io.read.binary.SampleType;
import org.undula.io.read.table.Headings;
import org.undula.read.NamedArray;
import org.undula.read.ReadLimits;
import org.undula.read.SampleStore;

/**
 * Reads the real arrays and the texts of a MAT file of versions 5 to 7 from start to end, within
 * structs and cells too. It passes over everything else by its size alone, and never holds the file
 * in memory, as the libraries for this format do.
 */
final class Version5 {
  private static final int HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int UTF8 = 16;
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int FIRST_NUMERIC = 6;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;
  private static final int DEEPEST = 64;
  private static final int MOST_ARRAYS = 50_000;
  private static final int SMALL_BYTES = 1 << 20;
  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          1,
          SampleType.INT8,
          2,
          SampleType.UINT8,
          3,
          SampleType.INT16,
          4,
          SampleType.UINT16,
          5,
          SampleType.INT32,
          6,
          SampleType.UINT32,
          7,
          SampleType.FLOAT32,
          9,
          SampleType.FLOAT64,
          12,
          SampleType.INT64,
          13,
          SampleType.UINT64);

  private final List<NamedArray> arrays = new ArrayList<>();
  private final Set<String> leftOut = new LinkedHashSet<>();
  private final ByteOrder order;
  private final long fileBytes;
  private final String wanted;
  private final SampleStore store;
  private final Job job;
  private long unpacked;
  private long textBytes;
  private long emptyTags;

  private Version5(ByteOrder order, long fileBytes, String wanted, SampleStore store, Job job) {
    this.order = order;
    this.fileBytes = fileBytes;
    this.wanted = wanted;
    this.store = store;
    this.job = job;
  }

  /**
   * Reads the arrays. If one is wanted by name, large variables that do not hold it are passed
   * over.
   */
  static List<NamedArray> read(
      InputStream in, long fileBytes, String wanted, SampleStore store, Job job)
      throws IOException {
    ByteOrder order =
        Frames.take(in, HEADER_BYTES, ByteOrder.BIG_ENDIAN).get(HEADER_BYTES - 2) == 'I'
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    Version5 file =
        new Version5(
            order,
            fileBytes,
            wanted.matches("\\d+") ? "" : wanted.replaceFirst("[.({].*", ""),
            store,
            job);
    PushbackInputStream rest = new PushbackInputStream(in);
    for (int next = rest.read(); next >= 0; next = rest.read()) {
      rest.unread(next);
      try (Element element = Element.next(rest, order, false)) {
        file.variable(element);
      }
    }
    if (!file.leftOut.isEmpty()) {
      job.note(
          "Left out, as they are complex, sparse, objects or have more than two dimensions: "
              + String.join(", ", file.leftOut)
              + ".");
    }
    return file.arrays;
  }

  private void variable(Element element) throws IOException {
    if (element.type == MATRIX) {
      array(element, "", "", 0);
    } else if (element.type == COMPRESSED) {
      try (InputStream in = new BufferedInputStream(new InflaterInputStream(element))) {
        Element inner = Element.next(in, order, false);
        if (inner.type == MATRIX && array(inner, "", "", 0)) {
          inner.close();
          // Reaching the end is what verifies the checksum. Up to 7 bytes may be padding.
          if (in.readNBytes(Long.BYTES).length == Long.BYTES) {
            throw Frames.damaged("MAT", "a compressed variable does not end where it should");
          }
        }
      }
    } else if (element.type != 0 || element.size != 0) {
      throw Frames.damaged("MAT", "a variable is no array");
    } else if (++emptyTags == HEADER_BYTES / Long.BYTES) {
      job.warn(
          "A part of the file holds only zeros, as after a copy that was cut short, so variables may be lost. Copy it again to be sure.");
    }
  }

  /** Reads an array as far as it is of use, and returns whether it was of a kind that is read. */
  private boolean array(Element in, String holder, String given, int depth) throws IOException {
    job.checkCancelled();
    if (depth > DEEPEST) {
      throw Frames.unsupported(
          "Its arrays nest more than " + DEEPEST + " deep", "Save only the signal.");
    }
    if (in.size == 0) {
      return true;
    }
    int flags = integers(in)[0];
    int kind = flags & 0xff;
    int[] dimensions = kind == OPAQUE ? new int[] {1, 1} : integers(in);
    String own = Headings.clean(new String(bytes(in), StandardCharsets.ISO_8859_1));
    String field = depth == 0 ? own : given;
    if (field.isEmpty()
        || (depth == 0 && !wanted.isEmpty() && !wanted.equals(field) && in.size > SMALL_BYTES)) {
      return false;
    }
    int[] lengths = Arrays.stream(dimensions).filter(length -> length != 1).toArray();
    double count =
        Arrays.stream(dimensions)
            .mapToDouble(length -> (double) Integer.toUnsignedLong(length))
            .reduce(1, (a, b) -> a * b);
    boolean numeric =
        kind >= FIRST_NUMERIC
            && kind <= LAST_NUMERIC
            && (flags & COMPLEX) == 0
            && lengths.length <= 2;
    if (!numeric && kind != CELL && kind != STRUCT && kind != CHAR) {
      if (leftOut.size() < 12) {
        leftOut.add("'" + holder + field + "'");
      }
      return false;
    }
    unpacked += depth == 0 ? in.size : 0;
    ReadLimits.checkUnpacked(unpacked, fileBytes);
    if (count == 0) {
      return true;
    }
    if (kind == CELL && count > (double) in.size) {
      throw Frames.damaged("MAT", "an array claims more elements than it has bytes");
    }
    if (kind == CELL) {
      for (long i = 1; (double) i <= count; i++) {
        member(in, holder, field + "{" + i + "}", depth);
      }
    } else if (kind == STRUCT) {
      struct(in, holder + field, count, depth);
    } else if (arrays.size() < MOST_ARRAYS || count > 100) {
      ReadLimits.checkColumns(arrays.size() - MOST_ARRAYS);
      try (Element data = Element.next(in, order, true)) {
        int rows = lengths.length == 2 ? lengths[0] : dimensions[0];
        if (kind == CHAR) {
          text(data, holder, field, dimensions[0]);
        } else {
          numbers(data, holder, field, rows, count);
        }
      }
    }
    return true;
  }

  private void struct(Element in, String name, double count, int depth) throws IOException {
    int width = integers(in)[0];
    String names = new String(bytes(in), StandardCharsets.ISO_8859_1);
    if (width <= 0 || names.length() < width) {
      return;
    }
    List<String> fields =
        IntStream.range(0, names.length() / width)
            .mapToObj(
                i -> Headings.clean(names.substring(i * width, (i + 1) * width).split("\0", 2)[0]))
            .toList();
    for (long i = 1; (double) i <= count; i++) {
      for (String field : fields) {
        member(in, name + (count > 1 ? "(" + i + ")." : "."), field, depth);
      }
    }
  }

  private void member(Element in, String holder, String field, int depth) throws IOException {
    try (Element member = Element.next(in, order, true)) {
      if (member.type != MATRIX) {
        throw Frames.damaged("MAT", "a member of a struct or cell is no array");
      }
      array(member, holder, field, depth + 1);
    }
  }

  private void numbers(Element data, String holder, String field, int rows, double count)
      throws IOException {
    SampleType type = TYPES.get(data.type);
    if (type == null || count * type.bytes() != (double) data.size) {
      throw Frames.damaged(
          "MAT", "the size of '" + holder + field + "' does not match its dimensions");
    }
    arrays.add(
        ColumnMajor.numbers(
            holder,
            field,
            rows,
            (int) (count / rows),
            ColumnMajor.read(data, type, order, (long) count, store)));
  }

  private void text(Element data, String holder, String field, int rows) throws IOException {
    if (data.size > ColumnMajor.LONGEST_TEXT || textBytes > ColumnMajor.LONGEST_TEXT) {
      return;
    }
    textBytes += data.size;
    Charset wide =
        order.equals(ByteOrder.BIG_ENDIAN) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    arrays.add(
        ColumnMajor.text(
            holder,
            field,
            rows,
            new String(
                data.readAllBytes(),
                data.type == UTF8
                    ? StandardCharsets.UTF_8
                    : data.type <= 2 ? StandardCharsets.ISO_8859_1 : wide)));
  }

  private byte[] bytes(Element in) throws IOException {
    try (Element part = Element.next(in, order, true)) {
      if (part.size > SMALL_BYTES) {
        throw Frames.damaged("MAT", "an array is malformed");
      }
      return part.readAllBytes();
    }
  }

  private int[] integers(Element in) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(bytes(in)).order(order);
    if (bytes.capacity() < 4) {
      throw Frames.damaged("MAT", "an array is malformed");
    }
    return IntStream.range(0, bytes.capacity() / 4).map(i -> bytes.getInt(4 * i)).toArray();
  }
}
