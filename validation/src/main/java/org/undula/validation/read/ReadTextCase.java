package org.undula.validation.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.scijava.plugin.Plugin;
import org.undula.read.ReadOptions;
import org.undula.validation.Bench;
import org.undula.validation.BenchmarkCase;

/** Opens 50 MB of text, so that one second means 50 MB/s. */
@Plugin(
    type = BenchmarkCase.class,
    name = "read-text",
    description = "Opens 50 MB of CSV: a date and time, and three axes at 100 Hz.")
public final class ReadTextCase implements BenchmarkCase {
  @Override
  public Supplier<?> prepare(Bench bench) throws IOException {
    Path file = Files.createTempFile("undula-read-text", ".csv");
    file.toFile().deleteOnExit();
    WristText.write(file, Integer.MAX_VALUE, bench.quick() ? 500_000 : 50_000_000, second -> false);
    return () -> bench.undula().open(file, ReadOptions.defaults(), bench.job());
  }
}
