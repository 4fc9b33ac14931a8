package org.undula.validation.decomp;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Signal;
import org.undula.pipeline.Pipeline;
import org.undula.validation.Bench;
import org.undula.validation.BenchmarkCase;

/** The timed cases of the decomposers. Each runs on one thread. */
public final class DecomposerBenchmarks {
  private DecomposerBenchmarks() {}

  private static Supplier<?> onOneThread(Bench bench, String steps, Signal signal) {
    return () -> bench.undula().run(Pipeline.parse(steps), bench.job().withThreads(1), signal);
  }

  /** EMD of a chirp, a tone and white noise. */
  @Plugin(
      type = BenchmarkCase.class,
      name = "emd",
      description = "100,000 samples, 16 components, 10 sifts each, one thread.")
  public static final class Emd implements BenchmarkCase {
    @Override
    public Supplier<?> prepare(Bench bench) {
      Random random = new Random(1);
      double[] samples =
          IntStream.range(0, 100_000)
              .mapToDouble(n -> n / 1000.0)
              .map(
                  t ->
                      Math.cos(2 * Math.PI * (5 * t + 0.5 * t * t))
                          + 0.5 * Math.cos(2 * Math.PI * 200 * t)
                          + 0.3 * random.nextGaussian())
              .toArray();
      return onOneThread(bench, "emd sifts=10 imfs=15", Signal.of(samples, 1000));
    }
  }

  /** One record of the paper's length. */
  @Plugin(
      type = BenchmarkCase.class,
      name = "smooth-transient",
      description = "5,000 samples, one thread.")
  public static final class SmoothTransient implements BenchmarkCase {
    @Override
    public Supplier<?> prepare(Bench bench) {
      return onOneThread(bench, "smooth-transient", SmoothTransientRecord.draw(5_000, 1).signal());
    }
  }

  /** A record of ten times the paper's length. */
  @Plugin(
      type = BenchmarkCase.class,
      name = "smooth-transient-long",
      description = "50,000 samples, one thread.")
  public static final class LongSmoothTransient implements BenchmarkCase {
    @Override
    public Supplier<?> prepare(Bench bench) {
      return onOneThread(bench, "smooth-transient", SmoothTransientRecord.draw(50_000, 1).signal());
    }
  }
}
