package org.undula.validation.wavelet;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.pipeline.Step;
import org.undula.validation.Bench;
import org.undula.validation.BenchmarkCase;

/**
 * The wavelet transforms of a chirp, a tone and noise, on 300 scales from half the sample rate
 * down, at every sample.
 */
public final class WaveletBenchmarks {
  private static final int SAMPLES = 160_000;
  private static final int SCALES = 300;
  private static final int VOICES = 32;
  private static final double RATE_HZ = 1000;

  private WaveletBenchmarks() {}

  /** The plain transform. */
  @Plugin(
      type = BenchmarkCase.class,
      name = "cwt",
      description = "CWT of 160,000 samples on 300 scales, 32 to the octave.")
  public static final class Plain implements BenchmarkCase {
    /** For SciJava. */
    public Plain() {}

    @Override
    public Supplier<?> prepare(Bench bench) {
      return work("cwt", bench);
    }
  }

  /** The squeezed transform. */
  @Plugin(type = BenchmarkCase.class, name = "cwt-sst", description = "The same, synchrosqueezed.")
  public static final class Squeezed implements BenchmarkCase {
    /** For SciJava. */
    public Squeezed() {}

    @Override
    public Supplier<?> prepare(Bench bench) {
      return work("cwt-sst", bench);
    }
  }

  private static Supplier<Result> work(String id, Bench bench) {
    Random random = new Random(1);
    Signal signal =
        Signal.of(
            IntStream.range(0, SAMPLES)
                .mapToDouble(i -> i / RATE_HZ)
                .map(
                    t ->
                        Math.cos(2 * Math.PI * (t + 0.6 * t * t))
                            + Math.cos(2 * Math.PI * 50 * t)
                            + 0.3 * random.nextGaussian())
                .toArray(),
            RATE_HZ);
    String steps =
        Step.of(id)
            .with("voices", VOICES)
            .with("hop", 1 / RATE_HZ)
            .with("fmin", RATE_HZ / 2 * Math.pow(2, (1.0 - SCALES) / VOICES))
            .toString();
    return () -> {
      Result result = bench.run(steps, signal);
      if (!result.tfr().isInMemory() || result.tfr().bins() != SCALES) {
        throw new UndulaException(
            "The benchmark needs all "
                + SCALES
                + " scales in memory. Give Java at least 2 GB (JAVA_OPTS=-Xmx2g).");
      }
      return result;
    };
  }
}
