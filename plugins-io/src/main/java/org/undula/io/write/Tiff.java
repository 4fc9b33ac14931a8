package org.undula.io.write;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.FrequencyAxis;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.figure.ColourScale;
import org.undula.store.TfrDescription;

/**
 * Writes a TFR as ImageJ writes a 32-bit image: one strip, with the calibration in its description
 * and the {@link TfrDescription} in its "Info" property.
 */
final class Tiff {
  /** A TIFF's offsets have 32 bits, and ImageJ reads them with a sign. */
  private static final long MAX_BYTES = Integer.MAX_VALUE - (1L << 27);

  /**
   * The cells that are gathered before they are written, row by row, to their places in the file.
   */
  private static final int BATCH_CELLS = 1 << 21;

  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int STRIP_OFFSETS = 273;

  private record Field(int type, int count, ByteBuffer value) {}

  /**
   * How ImageJ is to count rows: {@code step} units a row, starting from {@code first} at the
   * bottom.
   */
  private record Rows(String unit, double first, double step) {
    static Rows of(FrequencyAxis axis) {
      return switch (axis.scale()) {
        case LINEAR -> new Rows("Hz", axis.minHz(), axis.hz(1.0) - axis.hz(0.0));
        case LOGARITHMIC ->
            new Rows(
                "log2(Hz)",
                Math.log(axis.minHz()) / Math.log(2),
                Math.log(axis.hz(1.0) / axis.hz(0.0)) / Math.log(2));
        case IRREGULAR -> new Rows("bin", 0, 1);
      };
    }
  }

  private Tiff() {}

  static void write(Tfr tfr, Path path, Job job) throws IOException {
    long bytes = 4L * tfr.frames() * tfr.bins();
    if (bytes > MAX_BYTES) {
      throw UndulaException.of(
          "The whole TFR takes "
              + Words.bytes((double) bytes)
              + ", which is more than a TIFF can hold. Leave out ",
          new Remedy("tfr", "full"),
          ", or crop the signal.");
    }
    byte[] header = header(tfr, displayRange(tfr));
    int batchBlocks = (int) Math.max(1, BATCH_CELLS / ((long) tfr.blockFrames() * tfr.bins()));
    float[] row = new float[(int) Math.min(tfr.frames(), (long) batchBlocks * tfr.blockFrames())];
    ByteBuffer encoded = ByteBuffer.allocate(4 * row.length);
    FloatBuffer floats = encoded.asFloatBuffer();
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.write(header);
      for (int first = 0; first < tfr.blockCount(); first += batchBlocks) {
        job.progress(first / (double) tfr.blockCount());
        TfrBlock[] blocks = new TfrBlock[Math.min(batchBlocks, tfr.blockCount() - first)];
        int offset = first;
        job.silent().forEach(blocks.length, i -> blocks[i] = tfr.block(offset + i));
        int start = blocks[0].firstFrame();
        int frames = Math.min(row.length, tfr.frames() - start);
        for (int y = 0; y < tfr.bins(); y++) {
          for (TfrBlock block : blocks) {
            block.readValues(tfr.bins() - 1 - y, row, block.firstFrame() - start);
          }
          floats.put(0, row, 0, frames);
          file.seek(header.length + 4 * ((long) y * tfr.frames() + start));
          file.write(encoded.array(), 0, 4 * frames);
        }
      }
    }
  }

  /**
   * ImageJ's scale is linear, so magnitudes start at 0 and saturate early to let weak ones show.
   */
  private static String displayRange(Tfr tfr) {
    if (!tfr.isInMemory()) {
      return "";
    }
    ColourScale scale = ColourScale.of(tfr);
    return "min="
        + (scale.logarithmic() ? 0 : scale.low())
        + "\nmax="
        + (scale.logarithmic() ? 0.6 * scale.high() : scale.high())
        + "\n";
  }

  private static byte[] header(Tfr tfr, String displayRange) {
    Rows rows = Rows.of(tfr.frequency());
    // ImageJ takes an origin of exactly 0 to mean the bottom row.
    double yOrigin = tfr.bins() - 1 + rows.first() / rows.step();
    String description =
        "ImageJ=1.54p\nunit=s\nyunit="
            + rows.unit()
            + "\n"
            + displayRange
            + "xorigin="
            + (0.0 - tfr.time().startSeconds() * tfr.time().rateHz())
            + "\nyorigin="
            + (yOrigin == 0 ? 1e-9 : yOrigin)
            + "\ninverty=true\n"
            + (tfr.unit().isEmpty()
                ? ""
                : "cf=0\nc0=0.0\nc1=1.0\nvunit=" + escaped(tfr.unit()) + "\n")
            + "\0";
    byte[] info = TfrDescription.of(tfr).toText().getBytes(StandardCharsets.UTF_16BE);
    ByteBuffer metadata =
        ByteBuffer.allocate(12 + info.length)
            .put("IJIJinfo".getBytes(StandardCharsets.US_ASCII))
            .putInt(1)
            .put(info);
    Map<Integer, Field> fields = new TreeMap<>();
    fields.put(256, longs(tfr.frames()));
    fields.put(257, longs(tfr.bins()));
    fields.put(258, shorts(32)); // bits a sample
    fields.put(259, shorts(1)); // not compressed
    fields.put(262, shorts(1)); // zero is dark
    fields.put(
        270,
        new Field(
            ASCII,
            description.length(),
            ByteBuffer.wrap(description.getBytes(StandardCharsets.US_ASCII))));
    fields.put(STRIP_OFFSETS, longs(0));
    fields.put(277, shorts(1)); // samples a pixel
    fields.put(278, longs(tfr.bins())); // rows a strip
    fields.put(279, longs(4 * tfr.frames() * tfr.bins()));
    fields.put(282, rational(tfr.time().rateHz())); // pixels a unit
    fields.put(283, rational(1 / rows.step()));
    fields.put(296, shorts(1)); // the unit is no length
    fields.put(320, colourMap());
    fields.put(339, shorts(3)); // floating point
    fields.put(50838, longs(12, info.length)); // the sizes of the parts of ImageJ's metadata
    fields.put(50839, new Field(BYTE, metadata.capacity(), metadata));
    return layOut(fields);
  }

  private static byte[] layOut(Map<Integer, Field> fields) {
    int next = 16 + 12 * fields.size();
    int size = next + fields.values().stream().mapToInt(Tiff::roomOutside).sum();
    fields.put(STRIP_OFFSETS, longs(size));
    ByteBuffer header =
        ByteBuffer.allocate(size)
            .put((byte) 'M')
            .put((byte) 'M')
            .putShort((short) 42)
            .putInt(8)
            .putShort((short) fields.size());
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      header
          .putShort(entry.getKey().shortValue())
          .putShort((short) field.type())
          .putInt(field.count());
      if (roomOutside(field) == 0) {
        header.put(Arrays.copyOf(field.value().array(), 4));
      } else {
        header.putInt(next).put(next, field.value().array());
        next += roomOutside(field);
      }
    }
    return header.array();
  }

  private static int roomOutside(Field field) {
    return field.value().capacity() <= 4 ? 0 : (field.value().capacity() + 3) & ~3;
  }

  private static Field colourMap() {
    int colours = ColourScale.COLOURS;
    return shorts(
        IntStream.range(0, 3 * colours)
            .map(
                i ->
                    257
                        * ((ColourScale.rgb(i % colours / (colours - 1.0))
                                >> (16 - 8 * (i / colours)))
                            & 0xff))
            .toArray());
  }

  private static Field shorts(int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(2 * values.length);
    Arrays.stream(values).forEach(value -> buffer.putShort((short) value));
    return new Field(SHORT, values.length, buffer);
  }

  private static Field longs(int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * values.length);
    buffer.asIntBuffer().put(values);
    return new Field(LONG, values.length, buffer);
  }

  /** Returns the last convergent of the value's continued fraction that fits into 31 bits. */
  private static Field rational(double value) {
    double rest = Math.max(1e-9, Math.min(2e9, value));
    double[] numerator = {0, 1};
    double[] denominator = {1, 0};
    while (true) {
      double whole = Math.floor(rest);
      double above = whole * numerator[1] + numerator[0];
      double below = whole * denominator[1] + denominator[0];
      if (!(Math.max(above, below) <= Integer.MAX_VALUE)) {
        return new Field(RATIONAL, 1, longs((int) numerator[1], (int) denominator[1]).value());
      }
      numerator = new double[] {numerator[1], above};
      denominator = new double[] {denominator[1], below};
      rest = 1 / (rest - whole);
    }
  }

  /** ImageJ reads the description as Java properties, in ASCII. */
  private static String escaped(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c >= ' ' && c < 127 && c != '\\'
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "\\u%04x", c))
        .collect(Collectors.joining());
  }
}
