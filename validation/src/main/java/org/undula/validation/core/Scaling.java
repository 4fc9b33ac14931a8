package org.undula.validation.core;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Filter;
import org.undula.operator.OperatorInfo;
import org.undula.pipeline.Pipeline;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Measures how each operator's work grows from one minute of signal to ten. */
@Plugin(
    type = Experiment.class,
    name = "scaling",
    description = "Every operator's processor time and allocation at 6,000 and 60,000 samples")
public final class Scaling implements Experiment {
  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  /**
   * Settings that an operator cannot do without, or that keep its grid the same at both lengths.
   */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "butterworth",
          "fmax=10",
          "bmflc",
          "fmin=0.5 fmax=6 step=0.5",
          "tfr-mask",
          "fmin=1 fmax=3",
          "eemd",
          "members=10",
          "ceemdan",
          "members=10",
          "episodes",
          "threshold=0.01",
          "walking-bouts",
          "threshold=0.01",
          "freezing-episodes",
          "threshold=0.01");

  private static final Set<String> TWO_CHANNELS =
      Set.of("coherence", "phase-difference", "magnitude");
  private static final String PREPARATION =
      "sst order=2 length=10 hop=0.1 fmax=12 | mhrd fmin=0.6 fmax=1.4 | reconstruct | band-power";

  private record Cost(double seconds, double bytes) {}

  @Override
  public void run(Bench bench) throws IOException {
    Result usual = bench.run(PREPARATION, signal(6_000));
    Result longer = bench.run(PREPARATION, signal(60_000));
    List<List<Object>> rows = new ArrayList<>();
    for (OperatorInfo info : bench.undula().operators()) {
      // Generators take no signal, and fitting and evaluation take files.
      if (info.inputs().isEmpty() || (bench.quick() && info.kind() != Filter.class)) {
        continue;
      }
      try {
        cost(bench, info, usual);
        Cost small = cost(bench, info, usual);
        Cost large = cost(bench, info, longer);
        rows.add(
            List.of(
                info.id(),
                small.seconds,
                large.seconds,
                large.seconds / small.seconds,
                Words.bytes(large.bytes),
                large.bytes / small.bytes));
      } catch (UndulaException refused) {
        rows.add(List.of(info.id(), "not run: " + refused.getMessage(), "", "", "", ""));
      }
    }
    bench.table(
        "scaling",
        List.of(
            "Operator",
            "Seconds, 6,000",
            "Seconds, 60,000",
            "Time ratio",
            "Allocated, 60,000",
            "Allocation ratio"),
        rows);
  }

  /** Three harmonics of a wandering 1 Hz rhythm, with noise, at 100 Hz. */
  private static Signal signal(int size) {
    Random random = new Random(1);
    return Signal.of(
        100,
        List.of(
            Channel.of(
                "x",
                "g",
                IntStream.range(0, size)
                    .mapToDouble(i -> 2 * Math.PI * i / 100 + 3 * Math.sin(i / 700.0))
                    .map(
                        phase ->
                            0.3 * Math.cos(phase)
                                + 0.2 * Math.cos(2 * phase)
                                + 0.1 * Math.sin(3 * phase)
                                + 0.03 * random.nextGaussian())
                    .toArray())));
  }

  private static Cost cost(Bench bench, OperatorInfo info, Result prepared) {
    Signal one = prepared.signal();
    Signal signal =
        TWO_CHANNELS.contains(info.id())
            ? one.withChannels(List.of(one.only(), prepared.components().channel(0)))
            : one;
    Pipeline step = Pipeline.parse(info.id() + " " + SETTINGS.getOrDefault(info.id(), ""));
    Job job = bench.job().withThreads(1);
    long nanos = THREADS.getCurrentThreadCpuTime();
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    Result result =
        bench
            .undula()
            .run(
                step,
                job,
                signal,
                prepared.tfr(),
                prepared.ridges(),
                prepared.index(),
                prepared.components());
    result.all(Tfr.class).forEach(tfr -> tfr.forEachBlock(job, block -> {}));
    return new Cost(
        (THREADS.getCurrentThreadCpuTime() - nanos) / 1e9,
        (double) (THREADS.getCurrentThreadAllocatedBytes() - bytes));
  }
}
