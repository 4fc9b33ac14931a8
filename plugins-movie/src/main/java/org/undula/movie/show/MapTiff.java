package org.undula.movie.show;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.undula.figure.ColourScale;
import org.undula.figure.Picture;
import org.undula.movie.Scale;

/** Writes a map as ImageJ writes a calibrated 32-bit image: one strip, without compression. */
final class MapTiff {
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int TAGS = 14;

  private MapTiff() {}

  static void write(Picture map, Scale scale, Path file) throws IOException {
    ColourScale range = map.colours();
    String unit = map.values().unit();
    String text =
        "ImageJ=1.54p\nunit="
            + escaped(scale.unit())
            + "\nxorigin="
            + scale.xOrigin()
            + "\nyorigin="
            + scale.yOrigin()
            + (unit.isEmpty() ? "" : "\ncf=0\nc0=0.0\nc1=1.0\nvunit=" + escaped(unit))
            + "\nmin="
            + range.low()
            + "\nmax="
            + range.high()
            + "\n\0";
    byte[] description = text.getBytes(StandardCharsets.US_ASCII);
    int values = 8 + 2 + 12 * TAGS + 4;
    int pixels = (values + 16 + description.length + 3) & ~3;
    int[][] tags = {
      {256, LONG, 1, scale.width()},
      {257, LONG, 1, scale.height()},
      {258, SHORT, 1, 32},
      {259, SHORT, 1, 1},
      {262, SHORT, 1, 1},
      {270, ASCII, description.length, values + 16},
      {273, LONG, 1, pixels},
      {277, SHORT, 1, 1},
      {278, LONG, 1, scale.height()},
      {279, LONG, 1, 4 * scale.pixels()},
      {282, RATIONAL, 1, values},
      {283, RATIONAL, 1, values + 8},
      {296, SHORT, 1, 1},
      {339, SHORT, 1, 3}
    };
    ByteBuffer header =
        ByteBuffer.allocate(pixels).putInt(0x4d4d002a).putInt(8).putShort((short) TAGS);
    for (int[] tag : tags) {
      header
          .putShort((short) tag[0])
          .putShort((short) tag[1])
          .putInt(tag[2])
          .putInt(tag[1] == SHORT ? tag[3] << 16 : tag[3]);
    }
    header.putInt(0);
    for (double size : new double[] {scale.pixelWidth(), scale.pixelHeight()}) {
      double denominator = Math.max(1, Math.min(1e6, Math.floor(1e9 * size)));
      header.putInt((int) Math.round(denominator / size)).putInt((int) denominator);
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(header.put(description).array());
      ByteBuffer row = ByteBuffer.allocate(4 * scale.width());
      for (int start = 0; start < scale.pixels(); start += scale.width()) {
        row.clear();
        for (double value : map.values().toArray(start, start + scale.width())) {
          row.putFloat((float) value);
        }
        out.write(row.array());
      }
    }
  }

  private static String escaped(String text) {
    return text.chars()
        .mapToObj(
            letter ->
                letter >= ' ' && letter < 127
                    ? Character.toString(letter)
                    : String.format(Locale.ROOT, "\\u%04X", letter))
        .collect(Collectors.joining());
  }
}
