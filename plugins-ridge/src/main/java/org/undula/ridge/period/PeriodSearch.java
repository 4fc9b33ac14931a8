package org.undula.ridge.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.ridge.period.Account.Shape;

/**
 * Weighs rhythms against noise in samples without gaps. Periods are in samples, and odds are the
 * logarithms of Bayes factors.
 */
final class PeriodSearch {
  /** Rhythms of more than a thousand cycles are left to the search through the TFR. */
  static final int MOST_COSINES = 2048;

  /** Odds beyond these settle the matter, so that nothing else need be tried. */
  static final double DECISIVE = 8;

  /** What has lower odds than these is not tried in other shapes. */
  private static final double HOPELESS = -4;

  /** A wave that makes fewer half cycles is part of the trend. */
  private static final double SLOWEST = 2.4;

  private static final int CANDIDATES = 3;
  private static final int HARMONICS = 4;

  /** The drifts of a steady and of a changing wave. See {@link Shape}. */
  private static final double STEADY = 0.01;

  private static final double CHANGING = 0.3;

  /**
   * Beyond so many half cycles, the narrowest peak serves as well as a wave that keeps its phase.
   */
  private static final double MOST_KEPT = 24;

  private static final double NARROWEST = 0.8;

  /** A harmonic holds at most this many times the power of its fundamental. */
  private static final double LOPSIDED = 8;

  /** By these odds a slower wave must win, before a rhythm is called its harmonic. */
  private static final double SLOWER_MARGIN = 2;

  /** Choosing the sizes is worth as much to noise as a search through this many periods. */
  private static final double SIZES_TRIED = 4;

  /** In Gaussian noise, the ups and downs are spread over this share of the cycles. */
  private static final double EVEN = 0.7;

  /** A few cycles must each resemble the last by this correlation. */
  private static final double FEW_CYCLES = 6;

  private static final double ALIKE = 0.3;

  /** A shorter period serves as well if the record repeats by this share of the correlation. */
  private static final double AS_WELL = 0.85;

  /** A rhythm stands this many times as high as the noise well over an octave beneath it. */
  private static final double ABOVE_SLOWER = 1.5;

  /** What it costs, in odds, that the width of a peak is free. */
  private static final double WIDTH_COST = 0.5;

  /** A pulse that comes on time is worth these odds, however cleanly it is recorded. */
  private static final double PULSE_ODDS = 3;

  private static final double[] LOGARITHMS =
      IntStream.range(0, MOST_COSINES).mapToDouble(Math::log).toArray();

  /**
   * A rhythm that the record may hold.
   *
   * @param odds those against noise, allowing for the search
   * @param width the half width of its peak, as a share of its frequency
   * @param wanders whether it loses its phase within the record
   * @param noise the noise at its period, as the variance of white noise that is as strong there
   */
  record Candidate(
      double period, double odds, double width, boolean wanders, double noise, int harmonics) {}

  private final double[] samples;
  private final Question question;
  private final Cosines cosines;
  private final int count;
  private final Account noise;
  private final Map<Integer, Account> noiseByRows = new HashMap<>();
  private final Map<Account, Double> oddsByAccount = new HashMap<>();
  private final double low;
  private final double high;
  private final Comparator<Account> byOdds = Comparator.comparingDouble(this::odds);

  private PeriodSearch(double[] samples, double low, double high, Question question) {
    this.question = question;
    this.samples = samples;
    this.low = low;
    this.high = high;
    cosines = new Cosines(samples, MOST_COSINES);
    count = cosines.weights.length;
    noise =
        question.white()
            ? new Account(cosines, NoiseCurve.white(cosines))
            : Smoothing.noiseOf(cosines);
  }

  /** Returns the best rhythm between two periods, or a slower one whose harmonic that is. */
  static Optional<Candidate> best(double[] samples, Question question) {
    int size = samples.length;
    double low = Math.max(SLOWEST, 2 * size / question.longest());
    double high = Math.min(Math.min(MOST_COSINES - 1, 0.9 * size), 2 * size / question.shortest());
    return low <= high && Arrays.stream(samples).anyMatch(sample -> sample != samples[0])
        ? new PeriodSearch(samples, low, high, question).search()
        : Optional.empty();
  }

  private Optional<Candidate> search() {
    List<Account> tried = new ArrayList<>();
    for (double peak : peaks()) {
      if (!tried.isEmpty()
          && odds(best(tried)) > 2 * DECISIVE
          && strongestNear(peak) < strongestNear(best(tried).shape.halfCycles())) {
        continue;
      }
      Account kept = fit(narrow(peak, 1));
      tried.add(kept);
      if (peak > 6 && (odds(kept) > HOPELESS || peak > MOST_KEPT)) {
        tried.add(fit(new Shape(peak, 1, Math.max(1, peak / 12), 0)));
      }
    }
    double leading = odds(best(tried));
    for (Account first : List.copyOf(tried)) {
      if (odds(first) >= leading
          || (first.shape.width() < 1 && odds(first) > Math.min(leading, DECISIVE) - 2)) {
        if (odds(first) > HOPELESS) {
          Account rich = fit(first.shape.with(HARMONICS));
          tried.add(rich);
          if (odds(rich) > odds(first) - 2.5 && odds(rich) < 2 * DECISIVE) {
            tried.add(fit(first.shape.with(2)));
          }
        }
      }
    }
    Account best = refined(best(tried));
    Account faster = best;
    for (int multiple = 2; multiple <= HARMONICS && odds(faster) > -1; multiple++) {
      double at = faster.shape.halfCycles() / multiple;
      double width = faster.shape.width() / multiple;
      int harmonics = Math.max(HARMONICS, Math.min(2 * HARMONICS, multiple * faster.sizes.length));
      if (at >= SLOWEST && strongestNear(at) > strongestNear(multiple * at) / (3 * LOPSIDED)) {
        Account slower =
            fit(width > NARROWEST ? new Shape(at, harmonics, width, 0) : narrow(at, harmonics));
        best = odds(slower) > odds(best) + SLOWER_MARGIN ? slower : best;
        if (best.equals(faster) && odds(faster) > 0 && rules(at, multiple)) {
          best = fit(width > NARROWEST ? new Shape(at, 1, width, 0) : narrow(at, 1));
          oddsByAccount.put(best, odds(faster));
        }
      }
    }
    best = withoutDoubling(best);
    return Double.isFinite(odds(best)) ? Optional.of(checked(best)) : Optional.empty();
  }

  /**
   * Returns whether the signal plainly repeats at a place, and not at a multiple of it. A broad
   * fundamental can be so strong that the noise has bent round it, and only its harmonic is left.
   */
  private boolean rules(double at, int multiple) {
    double period = 2 * samples.length / at;
    return at > 2 * FEW_CYCLES
        && strongestNear(at) > strongestNear(multiple * at)
        && Repeats.correlation(samples, period) > 2 * ALIKE
        && Repeats.correlation(samples, period, period / multiple) < ALIKE;
  }

  /** Returns the largest squared weight near a place. */
  private double strongestNear(double place) {
    double reach = 1 + place / 12;
    return IntStream.rangeClosed(
            (int) Math.max(1, Math.ceil(place - reach)), (int) Math.min(count - 1, place + reach))
        .mapToDouble(k -> cosines.weights[k] * cosines.weights[k])
        .max()
        .orElse(0);
  }

  /** A wave that repeats as well after half or a third of its period has that for its period. */
  private Account withoutDoubling(Account account) {
    Shape shape = account.shape;
    double period = 2 * samples.length / shape.halfCycles();
    for (int h = 2; h <= Math.min(3, account.sizes.length) && odds(account) > 0; h++) {
      if (account.sizes[h - 1] > account.sizes[0] / 2
          && h * shape.halfCycles() <= high
          && shape.halfCycles() >= 4
          && Repeats.correlation(samples, period, period / h)
              > AS_WELL * Math.max(ALIKE, Repeats.correlation(samples, period))) {
        return refined(fit(narrow(h * shape.halfCycles(), HARMONICS)));
      }
    }
    return account;
  }

  private static Shape narrow(double halfCycles, int harmonics) {
    return new Shape(halfCycles, harmonics, halfCycles > MOST_KEPT ? NARROWEST : 0, CHANGING);
  }

  private Account best(List<Account> tried) {
    return tried.stream().max(byOdds).orElseThrow();
  }

  private Account refined(Account rough) {
    Shape shape = rough.shape;
    List<Account> tried = new ArrayList<>(List.of(rough));
    double at = shape.halfCycles();
    if (shape.width() == 0) {
      tried.add(fit(new Shape(at, shape.harmonics(), 0, STEADY)));
    }
    for (double width : new double[] {at / 60, at / 24, at / 12, at / 6}) {
      if (width >= 1 && odds(rough) > HOPELESS + 1 && (shape.width() >= 1 || width < 4)) {
        tried.add(fit(new Shape(at, shape.harmonics(), width, 0)));
      }
    }
    return best(tried);
  }

  /** Counts the evidence only as far as the signal itself repeats. */
  private Candidate checked(Account account) {
    double cycles = account.shape.halfCycles() / 2;
    double period = samples.length / cycles;
    double odds = odds(account);
    if (question.expects() && !question.white() && cycles < FEW_CYCLES) {
      odds += Cosinor.odds(samples, period);
    }
    if (odds > 0) {
      double spread = Repeats.cycles(samples, period);
      double searched = searched(account.shape);
      odds *= Math.min(1, spread / cycles / EVEN);
      if (cycles >= 2 && cycles < FEW_CYCLES && Repeats.correlation(samples, period) < ALIKE) {
        odds = 0;
      }
      if (Arrays.stream(account.sizes).sum() > 2 * account.sizes[0]) {
        odds =
            Math.min(
                odds,
                PULSE_ODDS * (spread - 1) * Math.max(0, Repeats.correlation(samples, period))
                    + PULSE_ODDS
                    - searched);
      }
      // Behind a filter there are so few free values that smoothness alone would be convincing.
      int cliff = Smoothing.cliff(noise, 128);
      if (cliff > 0 && cycles >= 2) {
        double overlap = cliff * (1 - 1 / cycles);
        odds =
            Math.min(
                odds,
                -overlap
                        / 2
                        * Math.log1p(
                            -Math.pow(Math.max(0, Repeats.correlation(samples, period)), 2))
                    - searched);
      }
    }
    Shape shape = account.shape;
    return new Candidate(
        period,
        odds,
        shape.width() > NARROWEST ? shape.width() / shape.halfCycles() : 0,
        shape.width() > 2 * NARROWEST,
        cosines.scale * account.noise.at(shape.halfCycles()),
        (int)
            IntStream.range(0, account.sizes.length)
                .filter(
                    h ->
                        h == 0
                            || account.sizes[h]
                                > 3 * account.noise.at((h + 1) * shape.halfCycles()))
                .count());
  }

  /** Far beyond the last harmonic, all accounts agree. */
  private Account fit(Shape shape) {
    int rows = 64;
    while (rows < (shape.harmonics() + 1) * shape.halfCycles()) {
      rows *= 2;
    }
    return new Account(shape, Math.min(count, rows), noise);
  }

  private double odds(Account account) {

    return oddsByAccount.computeIfAbsent(account, this::weigh);
  }

  private double weigh(Account account) {
    Shape shape = account.shape;
    double at = shape.halfCycles();
    double lopsided = Arrays.stream(account.sizes).max().orElseThrow() / account.sizes[0];
    // A bump on the flank of slower noise is a filter's ripple, or a harmonic of bouts.
    boolean onFlank =
        at > 10
            && account.sizes[0] + account.noise.at(at) < ABOVE_SLOWER * account.noise.at(at / 2.5);
    if (!(lopsided <= LOPSIDED) || onFlank) {
      return Double.NEGATIVE_INFINITY;
    }
    Account none =
        noiseByRows.computeIfAbsent(account.rows(), rows -> new Account(Shape.NONE, rows, noise));
    // As in Bartlett's correction, the rhythm's size and period use up some of the values.
    return (account.score() - none.score()) * (1 - 1.5 / count)
        - searched(shape)
        - 2 * Math.log(lopsided)
        - (shape.width() > 0 ? WIDTH_COST : 0);
  }

  /** Returns the logarithm of the number of rhythms like this one that could have been found. */
  private double searched(Shape shape) {
    return Math.log(
        SIZES_TRIED
            + shape.halfCycles() * Math.log(high / low) / Math.max(NARROWEST, shape.width()));
  }

  /** Returns the places that stand highest above the noise, and that of the largest swing. */
  private List<Double> peaks() {
    double[] sums = new double[count + 1];
    double[] moments = new double[count + 1];
    for (int k = 1; k < count; k++) {
      double ratio = noise.residue(k) * noise.residue(k) / noise.noise.at(k);
      sums[k + 1] = sums[k] + ratio;
      moments[k + 1] = moments[k] + k * ratio;
    }
    double[] heights = new double[count];
    Arrays.fill(heights, Double.NEGATIVE_INFINITY);
    double[] centres = new double[count];
    int largest = (int) Math.ceil(Math.min(high, Math.max(4, low)));
    for (int k = (int) low; k <= high; k++) {
      for (int reach : new int[] {0, k / 25, k / 8}) {
        int from = Math.max(1, k - reach);
        int to = Math.min(count, k + reach + 2);
        double mean = (sums[to] - sums[from]) / (to - from);
        double height =
            (mean > 1 ? (to - from) * (mean - 1 - Math.log(mean)) : mean - 1)
                + LOGARITHMS[Math.max(1, reach)]
                - LOGARITHMS[k];
        if (height > heights[k]) {
          heights[k] = height;
          centres[k] = mean > 0 ? (moments[to] - moments[from]) / (sums[to] - sums[from]) : k;
        }
      }
      largest =
          k > largest
                  && k * Math.pow(cosines.weights[k], 2)
                      > largest * Math.pow(cosines.weights[largest], 2)
                  && k < MOST_KEPT
              ? k
              : largest;
    }
    List<Double> found = new ArrayList<>();
    while (found.size() < CANDIDATES) {
      int top = 0;
      for (int k = (int) low; k <= high; k++) {
        top = heights[k] > heights[top] && isNew(centres[k], found) ? k : top;
      }
      if (top == 0) {
        break;
      }
      found.add(inside(centres[top]));
    }
    if (isNew(largest, found)) {
      found.add(inside(largest));
    }
    return found;
  }

  private double inside(double place) {
    return Math.max(low, Math.min(high, place));
  }

  private boolean isNew(double place, List<Double> found) {
    for (double other : found) {
      if (Math.abs(other - inside(place)) <= Math.max(1.5, inside(place) / 6)) {
        return false;
      }
    }
    return true;
  }
}
