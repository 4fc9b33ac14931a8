package org.undula.ridge.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.data.Span;
import org.undula.dsp.Statistics;

/** Finds what an experiment does to a record: fillings, bad frames and steps. */
final class Artefacts {
  /**
   * A jump is this many times the usual change between samples: six deviations of Gaussian noise.
   */
  private static final double JUMP = 9;

  /**
   * It also stands out from the record's lively parts, such as the peaks of a gene that is off for
   * half of the day: this quantile of all changes, times what makes six deviations again.
   */
  private static final double LIVELY = 0.8;

  private static final double BEYOND_LIVELY = 4.7;

  /** The usual change is the median over this many samples to either side. */
  private static final int NEARBY = 10;

  /** Bad frames last at most this many samples, or this share of the record. */
  static final int FEW_FRAMES = 4;

  private static final double BRIEF = 0.03;

  /** A change of this share of a jump may be of the same kind. */
  private static final double NEARLY = 0.55;

  /** Equal samples are a filling if chance gives as many in less than this share of records. */
  private static final double CHANCE = 1e-4;

  /** The stretches that hold one value, which were no measurement. */
  final List<Span> fillings;

  final List<Span> badFrames = new ArrayList<>();

  /** The first sample after each step. */
  final List<Integer> steps = new ArrayList<>();

  /** The samples with the fillings blank. */
  final double[] measured;

  /** The same with the bad frames blank and the steps closed. */
  final double[] mended;

  private final double[] changes;

  /** Finds them, but leaves in the jumps that begin in these directions, of 1 and -1. */
  Artefacts(double[] samples, Set<Integer> own) {
    measured = samples.clone();
    fillings = fillings(samples);
    fillings.forEach(span -> Arrays.fill(measured, span.from(), span.to(), Double.NaN));
    mended = measured.clone();
    changes = new double[samples.length];
    Arrays.setAll(changes, i -> i == 0 ? Double.NaN : measured[i] - measured[i - 1]);
    double[] sizes = Arrays.stream(changes).map(Math::abs).toArray();
    double least = BEYOND_LIVELY * Statistics.quantile(sizes, LIVELY);
    int longest = (int) Math.max(FEW_FRAMES, BRIEF * samples.length);
    double[] shifts = new double[samples.length];
    for (int i = 1; i < samples.length && least > 0; i++) {
      if (sizes[i] > least && sizes[i] > JUMP * medianNear(sizes, i, NEARBY)) {
        int back = returnAfter(i, longest);
        // A record of spikes may also begin in one.
        if (own.contains(directionAt(i)) || (!own.isEmpty() && i <= FEW_FRAMES / 2)) {
          i = Math.max(i, back);
        } else if (back > 0 || i <= FEW_FRAMES / 2) {
          Span bad = back > 0 ? new Span(i, back) : new Span(0, i);
          badFrames.add(bad);
          Arrays.fill(mended, bad.from(), bad.to(), Double.NaN);
          i = bad.to();
        } else {
          shifts[i] = changes[i] - medianNear(changes, i, 2);
          if (shifts[i - 1] == 0) {
            steps.add(i);
          }
        }
      }
    }
    double shift = 0;
    for (int i = 0; i < samples.length; i++) {
      shift += shifts[i];
      mended[i] -= shift;
    }
  }

  /** Returns the number of bad stretches and steps. */
  int jumps() {
    return badFrames.size() + steps.size();
  }

  private int directionAt(int sample) {
    return changes[sample] > 0 ? 1 : -1;
  }

  boolean hasStep(int direction) {
    return steps.stream().anyMatch(step -> directionAt(step) == direction);
  }

  /**
   * Returns where the jumps of one direction begin, with the changes that are nearly as large, as
   * the other edges of a wave would be.
   */
  List<Integer> edges(int direction) {
    double least =
        NEARLY
            * Stream.concat(steps.stream(), badFrames.stream().map(Span::from))
                .filter(i -> i > 0 && directionAt(i) == direction)
                .mapToDouble(i -> Math.abs(changes[i]))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    Set<Integer> returns = badFrames.stream().map(Span::to).collect(Collectors.toSet());
    return Span.where(changes.length, i -> direction * changes[i] > least && !returns.contains(i))
        .stream()
        .map(Span::from)
        .toList();
  }

  /** Returns the first good sample after a jump that is soon undone by another, or else 0. */
  private int returnAfter(int jump, int longest) {
    double size = changes[jump];
    for (int i = jump + 1; i <= jump + longest; i++) {
      if (i == measured.length || Double.isNaN(measured[i])) {
        return i - jump <= FEW_FRAMES / 2 ? i : 0;
      }
      if (Math.abs((measured[i] - measured[jump - 1]) / size)
          < (changes[i] / size < -0.4 ? 0.5 : 0.2)) {
        return i;
      }
    }
    return 0;
  }

  private static double medianNear(double[] values, int at, int reach) {
    return Statistics.median(
        Arrays.copyOfRange(
            values, Math.max(0, at - reach), Math.min(values.length, at + reach + 1)));
  }

  /** Rests at the lowest or the highest value, as between bouts of activity, are measurements. */
  static List<Span> fillings(double[] samples) {
    List<Span> runs = Span.where(samples.length - 1, i -> samples[i] == samples[i + 1]);
    if (runs.isEmpty()) {
      return runs;
    }
    double lowest = Statistics.quantile(samples, 0);
    double highest = Statistics.quantile(samples, 1);
    double changes = samples.length - runs.stream().mapToInt(Span::size).sum();
    double tie = runs.size() / changes;
    long low = runs.stream().filter(run -> samples[run.from()] == lowest).count();
    long high = runs.stream().filter(run -> samples[run.from()] == highest).count();
    return runs.stream()
        .filter(
            run ->
                (samples[run.from()] > lowest || low == 1)
                    && (samples[run.from()] < highest || high == 1))
        .filter(
            run -> run.size() > 2 && changes * Math.pow(Math.min(1, 4 * tie), run.size()) < CHANCE)
        .map(run -> new Span(run.from(), run.to() + 1))
        .toList();
  }
}
