package org.undula.validation.read;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes a wrist accelerometer's export: a date and time, and three axes in g, at 100 Hz. */
final class WristText {
  static final int RATE_HZ = 100;

  private WristText() {}

  /** Returns the value, in thousandths of g, of an axis at a row. */
  static int milliG(int row, int axis) {
    return (int) (((row * (2_654_435_761L + 40_503L * axis)) >>> 7) % 4001) - 2000;
  }

  /** Writes rows until they fill the seconds or the bytes, leaving out those that are lost. */
  static void write(Path file, int seconds, long bytes, IntPredicate lostSecond)
      throws IOException {
    LocalDateTime start = LocalDateTime.of(2024, 3, 4, 9, 0);
    DateTimeFormatter stamp = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.", Locale.ROOT);
    List<String> values =
        IntStream.rangeClosed(-2000, 2000)
            .mapToObj(value -> "," + BigDecimal.valueOf(value, 3))
            .toList();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      out.write("time,x (g),y (g),z (g)\n".getBytes(StandardCharsets.US_ASCII));
      long written = 0;
      for (int second = 0; second < seconds && written < bytes; second++) {
        if (lostSecond.test(second)) {
          continue;
        }
        String prefix = start.plusSeconds(second).format(stamp);
        StringBuilder rows = new StringBuilder();
        for (int tick = 0; tick < RATE_HZ; tick++) {
          rows.append(prefix).append(tick / 10).append(tick % 10).append('0');
          for (int axis = 0; axis < 3; axis++) {
            rows.append(values.get(2000 + milliG(second * RATE_HZ + tick, axis)));
          }
          rows.append('\n');
        }
        out.write(rows.toString().getBytes(StandardCharsets.US_ASCII));
        written += rows.length();
      }
    }
  }
}
