package org.undula.ensemble.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Span;
import org.undula.dsp.Statistics;

/** The coupling of each fast band's amplitude to each slow band's phase. */
final class Comodulogram {
  /** A spectral peak is sought within this factor of the slow frequency that couples best. */
  private static final double SLOW_REACH = 1.6;

  /** And within this many slow frequencies of the fast one, which is the width of its filter. */
  private static final double FAST_REACH = 3;

  /**
   * The best pair lies on a peak's skirt, and not just beside its top, if the peak is this much
   * higher.
   */
  private static final double SKIRT = 1.15;

  /** A peak stands this many times above the ends of that search. */
  private static final double PROMINENT = 1.3;

  /**
   * One pair of bands.
   *
   * @param index the modulation index
   * @param score from {@link Turns#score}
   */
  record Cell(int slow, int fast, double index, double meanAmplitude, double score) {}

  private final double[] slowHz;
  private final double[] fastHz;
  private final double[] slowAmplitudes;

  /** The slow bands whose phase is that of a stronger rhythm beside them. */
  private final BitSet borrowed = new BitSet();

  private final List<Cell> cells = new ArrayList<>();
  private final double[] chance;

  Comodulogram(Bands bands, double[] slowHz, double[] fastHz, Turns turns, Job job) {
    this.slowHz = slowHz;
    this.fastHz = fastHz;
    slowAmplitudes = new double[slowHz.length];
    List<double[]> allSums = new ArrayList<>();
    for (int s = 0; s < slowHz.length; s++) {
      int row = s;
      SlowPhase slow = bands.slow(slowHz[s]);
      slowAmplitudes[s] = slow.meanAmplitude();
      borrowed.set(s, Math.abs(slow.turningHz() / slow.hz() - 1) > Bands.SLOW_WIDTH);
      if (slow.cycles(slow.size()) < Turns.FEWEST_BLOCKS * SlowPhase.BLOCK_CYCLES) {
        continue;
      }
      int[] fast =
          IntStream.range(0, fastHz.length)
              .filter(f -> bands.canPair(slow.hz(), fastHz[f]))
              .toArray();
      Cell[] found = new Cell[fast.length];
      double[][] sums = new double[fast.length][];
      job.part(0.8 * s / slowHz.length, 0.8 * (s + 1) / slowHz.length)
          .forEach(
              fast.length,
              k -> {
                double[] amplitude = bands.amplitude(fastHz[fast[k]], slow);
                double[] profile = slow.profile(amplitude);
                sums[k] = slow.blockSums(amplitude, new Span(0, slow.size()));
                found[k] =
                    new Cell(
                        row,
                        fast[k],
                        SlowPhase.modulationIndex(profile),
                        Statistics.mean(profile),
                        turns.score(sums[k], 0));
              });
      cells.addAll(List.of(found));
      allSums.addAll(List.of(sums));
    }
    if (cells.isEmpty()) {
      throw new UndulaException(
          "No pair of bands can be tested. A slow band needs 12 unbroken cycles, and a fast band at least four times its frequency, below half the sample rate. Give a longer record, or change the bands.");
    }
    chance = turns.bestScores(allSums, job.part(0.8, 1));
  }

  List<Cell> cells() {
    return cells;
  }

  /** Returns the chance that an uncoupled record has any pair as good as this. */
  double p(Cell cell) {
    return Turns.p(cell.score(), chance);
  }

  /**
   * Returns the significant pair with the highest index, or else the pair that comes closest. Every
   * filter that passes a clear rhythm sees the same coupling, so a spectral peak nearby, if it is
   * coupled too, says where the rhythm lies.
   */
  Cell strongest(double level) {
    List<Cell> coupled = cells.stream().filter(cell -> p(cell) <= level).toList();
    if (coupled.isEmpty()) {
      return Collections.max(cells, Comparator.comparingDouble(Cell::score));
    }
    Cell best =
        Collections.max(
            coupled,
            Comparator.comparing((Cell cell) -> !borrowed.get(cell.slow()))
                .thenComparingDouble(Cell::index));
    int[] near =
        IntStream.range(0, slowHz.length)
            .filter(
                s -> Math.abs(Math.log(slowHz[s] / slowHz[best.slow()])) <= Math.log(SLOW_REACH))
            .toArray();
    int slow = peak(near, s -> slowAmplitudes[s]).orElse(best.slow());
    Cell inColumn =
        coupled.stream()
            .filter(cell -> cell.slow() == slow && isNear(cell, best))
            .max(Comparator.comparingDouble(Cell::index))
            .orElse(best);
    List<Cell> column =
        cells.stream()
            .filter(cell -> cell.slow() == inColumn.slow() && isNear(cell, inColumn))
            .toList();
    return peak(IntStream.range(0, column.size()).toArray(), k -> column.get(k).meanAmplitude())
        .map(column::get)
        .filter(coupled::contains)
        .filter(top -> top.meanAmplitude() > SKIRT * inColumn.meanAmplitude())
        .orElse(inColumn);
  }

  private boolean isNear(Cell cell, Cell other) {
    return Math.abs(fastHz[cell.fast()] - fastHz[other.fast()])
        <= FAST_REACH * slowHz[other.slow()];
  }

  /** Finds a peak that stands above both ends, and well above the line between them. */
  private static Optional<Integer> peak(int[] places, IntToDoubleFunction height) {
    double[] logs =
        Arrays.stream(places).mapToDouble(place -> Math.log(height.applyAsDouble(place))).toArray();
    int last = places.length - 1;
    IntToDoubleFunction rise = k -> logs[k] - logs[0] - (logs[last] - logs[0]) * k / last;
    return IntStream.range(1, last)
        .filter(
            k ->
                logs[k] > Math.max(logs[0], logs[last])
                    && rise.applyAsDouble(k) > Math.log(PROMINENT))
        .boxed()
        .max(Comparator.comparingDouble(k -> logs[k]))
        .map(k -> places[k]);
  }
}
