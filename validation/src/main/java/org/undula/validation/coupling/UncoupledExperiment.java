package org.undula.validation.coupling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Counts how often each measure of coupling finds one where there is none. */
@Plugin(
    type = Experiment.class,
    name = "uncoupled",
    description =
        "False alarms of comodulogram, phase-amplitude, phase-locking and coherence-matrix")
public final class UncoupledExperiment implements Experiment {
  private static final String FEWER = " surrogates=99";
  private static final int PIECE = 8000;

  @Override
  public void run(Bench bench) throws IOException {
    int runs = bench.quick() ? 2 : 100;
    Random random = new Random(1);
    Signal rats = bench.undula().open(bench.data("lfp/hippocampus.csv.gz"));
    Signal slow = bench.run("butterworth fmax=20", rats).signal();
    Signal fast = bench.run("butterworth fmin=20", rats).signal();
    IntFunction<Signal> spliced =
        run -> {
          double[] values = piece(slow.channel(run % 2), random);
          double[] other = piece(fast.channel(1 - run % 2), random);
          Arrays.setAll(values, i -> values[i] + other[i]);
          return Signal.of(values, rats.rateHz());
        };
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        row(bench, "comodulogram", "one rat's slow and the other's fast part, 8 s", runs, spliced));
    rows.add(
        row(
            bench,
            "comodulogram",
            "bursts that wax and wane near theta's rate, 16 s",
            runs,
            run -> bursts(random)));
    rows.add(
        row(bench, "phase-amplitude phase=8 amplitude=80", "the spliced rats", 3 * runs, spliced));
    rows.add(
        row(
            bench,
            "cwt fmin=0.15 fmax=1.6 voices=8 | ridge | phase-locking",
            "rates that wander near 4:1, 75 slow cycles",
            2 * runs,
            run ->
                Signal.of(
                    6,
                    List.of(
                        rhythm("a", 0.25 / 6, 1800, random), rhythm("b", 1.0 / 6, 1800, random)))));
    Signal many =
        Signal.of(
            1,
            IntStream.range(0, bench.quick() ? 3 : 25)
                .mapToObj(k -> rhythm("c" + k, 0.1, 3000, random))
                .toList());
    rows.add(
        counted(
            "coherence-matrix",
            "pairs of rhythms that wander near one rate, 300 cycles",
            bench.run("coherence-matrix", many).table("pairs").column("p").toArray()));
    bench.table("uncoupled", List.of("Step", "Signals", "Runs", "With p at most 0.05 (%)"), rows);
  }

  private static List<Object> row(
      Bench bench, String steps, String signals, int runs, IntFunction<Signal> signal) {
    return counted(
        steps.replaceAll(".*\\| ", "").split(" ", 2)[0],
        signals,
        IntStream.range(0, runs)
            .mapToDouble(
                run ->
                    bench
                        .run(steps + FEWER + " seed=" + run, signal.apply(run))
                        .table("summary")
                        .column("p")
                        .number(0))
            .toArray());
  }

  private static List<Object> counted(String step, String signals, double[] p) {
    return List.of(
        step,
        signals,
        p.length,
        100.0 * Arrays.stream(p).filter(one -> one <= 0.05).count() / p.length);
  }

  private static double[] piece(Channel channel, Random random) {
    int from = random.nextInt(channel.size() - PIECE);
    return channel.toArray(from, from + PIECE);
  }

  /**
   * The hard case: a fast rhythm's amplitude has a rhythm of its own, at the rate of the slow one.
   */
  private static Signal bursts(Random random) {
    double[] values = rhythm("", 8 / 250.0, 4000, random).toArray();
    Channel other = rhythm("", 8 / 250.0, 4000, random);
    Arrays.setAll(
        values, i -> values[i] + 0.3 * (1 + 0.5 * other.get(i)) * Math.cos(2 * Math.PI * 0.28 * i));
    return Signal.of(values, 250);
  }

  /** A noisy rhythm whose rate, in cycles per sample, wanders by 6% over some three cycles. */
  private static Channel rhythm(String name, double cycles, int size, Random random) {
    double[] values = new double[size];
    double phase = random.nextDouble();
    double off = 0;
    for (int i = 0; i < size; i++) {
      off += -off * cycles / 3 + 0.06 * Math.sqrt(2 * cycles / 3) * random.nextGaussian();
      phase += cycles * (1 + off);
      values[i] = Math.cos(2 * Math.PI * phase) + 0.2 * random.nextGaussian();
    }
    return Channel.of(name, "", values);
  }
}
