package org.undula.validation;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.Job;
import org.undula.Result;
import org.undula.Words;
import org.undula.data.Tfr;
import org.undula.dsp.kernel.Vectors;

/**
 * Times cases at their first call and warm, each beside its peer if one is given, and beside the
 * mere writing of its output.
 */
final class Benchmark {
  private static final int RUNS = 7;
  private static final long WARM_NANOS = 3_000_000_000L;

  private Benchmark() {}

  static void run(Map<String, BenchmarkCase> cases, Map<String, String> peers, Bench bench)
      throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (Map.Entry<String, BenchmarkCase> entry : cases.entrySet()) {
      Supplier<?> work = entry.getValue().prepare(bench);
      long start = System.nanoTime();
      long bytes = tfrBytes(work.get());
      double first = (System.nanoTime() - start) / 1e9;
      double seconds = medianSeconds(work, bench.quick());
      // This comes before the peak is measured, which gives the heap's pages back to the system.
      Object writing =
          bytes > 0
              ? (Object) medianSeconds(() -> writeOnly(bytes, bench.job()), bench.quick())
              : "";
      List<Object> row =
          new ArrayList<>(List.of(entry.getKey(), first, seconds, peakHeap(work), writing));
      String command = peers.get(entry.getKey());
      row.addAll(command == null ? List.of("none given", "", "") : peer(command, seconds));
      rows.add(row);
    }
    bench
        .console()
        .println(
            "Java "
                + Runtime.version()
                + " on "
                + processor()
                + ", "
                + bench.job().threads()
                + " threads, "
                + (Vectors.haveRun() ? "vectors" : "loops")
                + ", warm medians of "
                + RUNS
                + ".");
    bench.table(
        "benchmark",
        List.of(
            "Case",
            "First call",
            "Seconds",
            "Peak heap",
            "Writing the output alone",
            "Peer",
            "Peer's seconds",
            "Times faster"),
        rows);
  }

  private static double medianSeconds(Supplier<?> work, boolean quick) {
    for (int half = 0; half < 2 && !quick; half++) {
      long start = System.nanoTime();
      do {
        Objects.requireNonNull(work.get());
      } while (System.nanoTime() - start < WARM_NANOS / 2);
      Vectors.awaitRehearsals();
    }
    double[] seconds = new double[quick ? 1 : RUNS];
    for (int run = 0; run < seconds.length; run++) {
      long before = System.nanoTime();
      Objects.requireNonNull(work.get());
      seconds[run] = (System.nanoTime() - before) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[seconds.length / 2];
  }

  /**
   * Returns the most heap in use during one run, garbage included, starting from a collected heap.
   */
  private static String peakHeap(Supplier<?> work) {
    List<MemoryPoolMXBean> pools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    ManagementFactory.getMemoryMXBean().gc();
    pools.forEach(MemoryPoolMXBean::resetPeakUsage);
    Objects.requireNonNull(work.get());
    return Words.bytes(
        pools.stream().mapToDouble(pool -> (double) pool.getPeakUsage().getUsed()).sum());
  }

  private static long tfrBytes(Object output) {
    if (output instanceof Result result) {
      return result.all(Tfr.class).stream().mapToLong(Tfr::bytes).sum();
    }
    return output instanceof Tfr tfr ? tfr.bytes() : 0;
  }

  private static Object writeOnly(long bytes, Job job) {
    float[][] blocks = new float[(int) (bytes >> 19) + 1][];
    job.forEach(
        blocks.length,
        i -> {
          blocks[i] = new float[1 << 17];
          Arrays.fill(blocks[i], 1);
        });
    return blocks;
  }

  private static List<Object> peer(String command, double ourSeconds) throws IOException {
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    Matcher last = Pattern.compile("([^\\n]+) (\\d+\\.?\\d*(?:e-?\\d+)?)\\z").matcher(output);
    if (process.onExit().join().exitValue() != 0 || !last.find()) {
      return List.of("not installed, or failed", "", "");
    }
    double seconds = Double.parseDouble(last.group(2));
    return List.of(last.group(1), seconds, seconds / ourSeconds);
  }

  private static String processor() throws IOException {
    Path description = Path.of("/proc/cpuinfo");
    String known =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    return Files.isReadable(description)
        ? Files.readAllLines(description).stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.replaceFirst(".*?: ", ""))
            .findFirst()
            .orElse(known)
        : known;
  }
}
