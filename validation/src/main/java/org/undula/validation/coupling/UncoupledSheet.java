package org.undula.validation.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Counts how often each measure of coupling finds one where there is none. */
@Plugin(type = Sheet.class, name = "coupling-uncoupled")
public final class UncoupledSheet implements Sheet {
  private static final String FEWER = " surrogates=99";
  private static final int PIECE = 8000;
  private static final int RUNS = 100;
  private static final double MOST_PERCENT = 7;

  @Override
  public About about() {
    return new About(
        "comodulogram, phase-amplitude, phase-locking, coherence-matrix",
        "Signals without coupling: 8 s of the slow rhythms of one rat's recording with the fast ones of another (Tort et al. 2010; Scheffer-Teixeira et al. 2012), and made-up rhythms that wander near the same rate or a simple ratio. Each record is 100 to 300 runs, with 99 surrogates each or, for the matrix, the default.",
        "Runs with p at most 0.05 (%)",
        "Right if at most 7% of the runs are called coupled.");
  }

  @Override
  public void score(Bench bench, Card card) {
    Random random = new Random(1);
    Signal rats = bench.undula().open(bench.data("lfp/hippocampus.csv.gz"));
    Signal slow = bench.run("butterworth fmax=20", rats).signal();
    Signal fast = bench.run("butterworth fmin=20", rats).signal();
    IntFunction<Signal> spliced =
        run -> {
          // The pieces never overlap in time, in case the two channels share a rhythm.
          int room = rats.size() - PIECE;
          int from = random.nextInt(room);
          int apart = (from + PIECE + random.nextInt(room - 2 * PIECE)) % room;
          double[] values = slow.channel(run % 2).toArray(from, from + PIECE);
          double[] other = fast.channel(1 - run % 2).toArray(apart, apart + PIECE);
          Arrays.setAll(values, i -> values[i] + other[i]);
          return Signal.of(values, rats.rateHz());
        };
    mark(
        bench,
        card,
        "comodulogram",
        "the slow part of one recording and the fast part of another, 8 s",
        RUNS,
        spliced);
    mark(
        bench,
        card,
        "comodulogram",
        "bursts that wax and wane near theta's rate, 16 s",
        RUNS,
        run -> bursts(random));
    mark(
        bench,
        card,
        "phase-amplitude phase=8 amplitude=80",
        "the spliced recordings",
        3 * RUNS,
        spliced);
    mark(
        bench,
        card,
        "cwt fmin=0.15 fmax=1.6 voices=8 | ridge | phase-locking",
        "rates that wander near 4:1, 75 slow cycles",
        2 * RUNS,
        run ->
            Signal.of(
                6,
                List.of(rhythm("a", 0.25 / 6, 1800, random), rhythm("b", 1.0 / 6, 1800, random))));
    Signal many =
        Signal.of(
            1, IntStream.range(0, 25).mapToObj(k -> rhythm("c" + k, 0.1, 3000, random)).toList());
    count(
        card,
        "coherence-matrix",
        "pairs of rhythms that wander near one rate, 300 cycles",
        bench.run("coherence-matrix", many).table("pairs").column("p").toArray());
  }

  private static void mark(
      Bench bench, Card card, String steps, String signals, int runs, IntFunction<Signal> signal) {
    count(
        card,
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

  private static void count(Card card, String step, String signals, double[] p) {
    double percent = 100.0 * Arrays.stream(p).filter(one -> one <= 0.05).count() / p.length;
    card.mark(step + ", " + signals, Level.of(percent <= MOST_PERCENT, false), percent);
    card.total(step + ", " + signals + " (%)", percent);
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
