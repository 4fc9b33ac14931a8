package org.undula.io.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Small files in each format, built from the formats' specifications. */
final class Fixtures {
  private Fixtures() {}

  static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Some tests are given their pattern as a parameter.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  /** Integer PCM with a chunk of odd length before the samples. */
  static byte[] wav(int bytesPerSample, int channels, int rate, int... interleaved) {
    int size = interleaved.length * bytesPerSample;
    ByteBuffer file =
        little(56 + size)
            .put(ascii("RIFF"))
            .putInt(48 + size)
            .put(ascii("WAVEfmt "))
            .putInt(16)
            .putShort((short) 1)
            .putShort((short) channels)
            .putInt(rate)
            .putInt(rate * channels * bytesPerSample)
            .putShort((short) (channels * bytesPerSample))
            .putShort((short) (8 * bytesPerSample))
            .put(ascii("note"))
            .putInt(3)
            .put(new byte[4])
            .put(ascii("data"))
            .putInt(size);
    for (int value : interleaved) {
      put(file, bytesPerSample == 1 ? value + 128 : value, bytesPerSample);
    }
    return file.array();
  }

  /**
   * EDF+D or BDF+D with one-second records, which start at the onsets. A stored number n stands for
   * n / 10 + 5 mV.
   */
  static byte[] edf(boolean bdf, int perRecord, int[] onsets, int... stored) {
    int width = bdf ? 3 : 2;
    String header =
        format(
                "%-8s%-160s02.03.2104.05.06%-8d%-44s%-8d%-8d%-4d",
                bdf ? "\u00ffBIOSEMI" : "0", "X", 768, bdf ? "BDF+D" : "EDF+D", onsets.length, 1, 2)
            + format(
                "%-16s%-16s%-160s%-16s%-8d%-8d%-8d%-8d%-8d%-8d%-8d%-8d%-160s%-8d%-8d%-64s",
                "ECG",
                bdf ? "BDF Annotations" : "EDF Annotations",
                "",
                "mV",
                -95,
                -1,
                105,
                1,
                -1000,
                -32768,
                1000,
                32767,
                "",
                perRecord,
                8,
                "");
    ByteBuffer file = little(768 + onsets.length * (perRecord + 8) * width).put(ascii(header));
    for (int record = 0; record < onsets.length; record++) {
      for (int i = 0; i < perRecord; i++) {
        put(file, stored[record * perRecord + i], width);
      }
      file.put(Arrays.copyOf(ascii("+" + onsets[record] + "\24\24"), 8 * width));
    }
    return file.array();
  }

  static byte[] wfdb212(int... stored) {
    ByteBuffer file = little((3 * stored.length + 1) / 2);
    for (int i = 0; i < stored.length; i += 2) {
      int second = i + 1 < stored.length ? stored[i + 1] : 0;
      file.put((byte) stored[i]).put((byte) (((stored[i] >> 8) & 15) | ((second >> 4) & 0xf0)));
      if (i + 1 < stored.length) {
        file.put((byte) second);
      }
    }
    return file.array();
  }

  static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': "
            + type
            + ", 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return little(10 + header.length() + data.length)
        .put(ascii("\u0093NUMPY\1\0"))
        .putShort((short) header.length())
        .put(ascii(header))
        .put(data)
        .array();
  }

  static byte[] doubles(ByteOrder order, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(order);
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  static byte[] mat4(ByteOrder order, String name, int rows, int columns, double... values) {
    return ByteBuffer.allocate(21 + name.length() + 8 * values.length)
        .order(order)
        .putInt(order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0)
        .putInt(rows)
        .putInt(columns)
        .putInt(0)
        .putInt(name.length() + 1)
        .put(ascii(name + "\0"))
        .put(doubles(order, values))
        .array();
  }

  static Matrix matrix(int rows, double... values) {
    Matrix matrix = Mat5.newMatrix(rows, values.length / rows);
    for (int i = 0; i < values.length; i++) {
      matrix.setDouble(i, values[i]);
    }
    return matrix;
  }

  static byte[] mat5(MatFile content, int deflateLevel) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    var sink = Sinks.wrap(buffer);
    Mat5.newWriter(sink).setDeflateLevel(deflateLevel).writeMat(content);
    byte[] file = Arrays.copyOf(buffer.array(), (int) sink.position());
    Arrays.fill(file, 20, 116, (byte) ' '); // Holds the time of writing.
    return file;
  }

  /**
   * Spells rows of cells parted by bars. A cell is a number, a date's serial number after @, a
   * formula's value after =, or text.
   */
  static String sheet(String text) {
    StringBuilder xml = new StringBuilder();
    List<String> lines = text.lines().toList();
    for (int row = 1; row <= lines.size(); row++) {
      xml.append("<row r=\"").append(row).append("\">");
      String[] cells = lines.get(row - 1).split("\\|", -1);
      for (int i = 0; i < cells.length; i++) {
        String cell = cells[i];
        String open = "<c r=\"" + (char) ('A' + i) + row + "\"";
        xml.append(
            cell.isEmpty()
                ? ""
                : cell.matches("-?\\d[\\d.E-]*")
                    ? open + "><v>" + cell + "</v></c>"
                    : cell.startsWith("@")
                        ? open + " s=\"1\"><v>" + cell.substring(1) + "</v></c>"
                        : cell.startsWith("=")
                            ? open + "><f>A1</f><v>" + cell.substring(1) + "</v></c>"
                            : cell.startsWith("#")
                                ? open + " t=\"e\"><v>" + cell + "</v></c>"
                                : open + " t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return "<worksheet><sheetData>" + xml + "</sheetData></worksheet>";
  }

  static byte[] xlsx(boolean from1904, String... sheets) throws IOException {
    String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\""
            + types
            + "sheet.main+xml\"/><Override PartName=\"/xl/styles.xml\" ContentType=\""
            + types
            + "styles+xml\"/></Types>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs count=\"2\"><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\""
            + relations
            + "\"><workbookPr date1904=\""
            + (from1904 ? 1 : 0)
            + "\"/><sheets>"
            + rows(
                sheets.length,
                i -> format("<sheet name=\"Trial %d\" sheetId=\"%<d\" r:id=\"r%<d\"/>", i + 1))
            + "</sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships>"
            + rows(
                sheets.length,
                i -> format("<Relationship Id=\"r%d\" Target=\"worksheets/sheet%<d.xml\"/>", i + 1))
            + "</Relationships>");
    for (int i = 0; i < sheets.length; i++) {
      parts.put("xl/worksheets/sheet" + (i + 1) + ".xml", sheets[i]);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void put(ByteBuffer file, int value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      file.put((byte) (value >> (8 * i)));
    }
  }
}
