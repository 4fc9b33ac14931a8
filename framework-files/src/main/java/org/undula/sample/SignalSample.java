package org.undula.sample;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import org.undula.data.Channel;
import org.undula.data.Signal;

/** A sample that is a table, with the time and a column for each channel. */
public interface SignalSample extends Sample {
  /** Generates the signal, from a fixed seed. */
  Signal signal();

  @Override
  default String extension() {
    return ".csv";
  }

  @Override
  default void write(Path file) throws IOException {
    Signal signal = signal();
    try (Writer table = Files.newBufferedWriter(file)) {
      table.write("time_s");
      for (Channel channel : signal.channels()) {
        String heading =
            channel.name() + (channel.unit().isEmpty() ? "" : " (" + channel.unit() + ")");
        table.write(",\"" + heading.replace("\"", "\"\"") + '"');
      }
      for (int row = 0; row < signal.size(); row++) {
        table.write('\n' + cell(row / signal.rateHz(), 12));
        for (Channel channel : signal.channels()) {
          table.write(',' + cell(channel.get(row), 6));
        }
      }
      table.write('\n');
    }
  }

  private static String cell(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "";
  }
}
