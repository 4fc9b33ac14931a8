package org.undula.movie.rhythm;

import java.util.Arrays;

/**
 * Finds the rhythm in one power spectrum, and the chance that noise would give it.
 *
 * <p>The best of the {@link Backgrounds} is fitted by Whittle's likelihood, once to all bins and
 * once with the peak's bins left free. The gain measures the evidence, and allows for how little a
 * short record says about its noise. The peak may be a line, a hump, as from a rhythm that wavers,
 * or a comb of harmonics. Frequencies are in bins. An instance serves one thread.
 */
final class PeakTest {
  /** With fewer cycles, a rhythm cannot be told from a drift. */
  static final double FEWEST_CYCLES = 2.6;

  /** The cycles per record that make one independent bin under Hann's window. */
  private static final double INDEPENDENT = 1.7;

  /** The half-width of a line, in cycles per record. */
  private static final double LINE = 1.3;

  /**
   * The same for the teeth of a comb, between which the window's skirts must not count as noise.
   */
  private static final double TOOTH = 1.8;

  /** The half-widths of a hump, as shares of its frequency. */
  private static final double[] HUMPS = {0.12, 0.3};

  /** From so many cycles on, enough is seen below a peak to allow always for smooth noise. */
  private static final double STEEP_FROM = 7;

  /**
   * The independent places at which noise could peak, for each cycle per record that is searched.
   * On simulated white and autoregressive noise, this keeps the chance at or below its stated
   * value.
   */
  private static final double PLACES_PER_CYCLE = 0.1;

  /** The evidence at which the noise counts as smoother than a random walk. */
  private static final double SMOOTH = 2;

  private static final int MOST_HARMONICS = 12;
  private static final double PRICE_OF_HARMONIC = 1;

  /** Evidence, as -ln p, beyond which no better account is looked for. */
  private static final double CERTAIN = 20;

  /** Evidence at which the highest peak is preferred to one that stands out more. */
  private static final double CONVINCING = 5;

  /** How far a peak must rise over the background to be looked at, or to be a fundamental. */
  private static final double NOTABLE = 5;

  private static final double WEAKEST_FUNDAMENTAL = 0.1;

  /** The rhythm's bin, or NaN. */
  double bin;

  /** The evidence for it, as -ln p. */
  double evidence;

  /**
   * The bin of the highest peak's fundamental if it has a valley above it, however weak the
   * evidence.
   */
  double candidate;

  private final Backgrounds backgrounds;
  private final double perCycle;
  private final int end;
  private final int lowest;
  private final int highest;
  private final double[] cumulative;
  private final float[] sums;
  private final float[] counts;
  private final float[] whitened;
  private final float[] logarithms;
  private float[] power = {};
  private int shape;
  private double level;

  PeakTest(Backgrounds backgrounds, double fewestCycles, double mostCycles) {
    this.backgrounds = backgrounds;
    perCycle = backgrounds.perCycle;
    end = backgrounds.edges[backgrounds.edges.length - 1];
    lowest = (int) Math.round(Math.max(FEWEST_CYCLES, fewestCycles) * perCycle);
    highest = (int) Math.min(end - Math.ceil(perCycle), (double) Math.round(mostCycles * perCycle));
    cumulative = new double[end + 1];
    sums = new float[backgrounds.inverses.length];
    counts = new float[sums.length];
    whitened = new float[backgrounds.inverses[0].length];
    logarithms = new float[whitened.length];
  }

  /** Sets {@link #bin} and {@link #evidence}. */
  void test(float[] spectrum) {
    power = spectrum;
    bin = Double.NaN;
    candidate = Double.NaN;
    evidence = 0;
    for (int k = 0; k < end; k++) {
      cumulative[k + 1] = cumulative[k] + spectrum[k];
    }
    int top = highestPeak(false);
    if (top < 0
        || power[top]
            < NOTABLE * Math.min(mean(backgrounds.edges[0], end / 2), mean(end / 2, end))) {
      return;
    }
    consider(top);
    if (evidence < CONVINCING) {
      fit(2 * Backgrounds.SLOWEST * perCycle, end, 0, 0, 0, true);
      int odd = highestPeak(true);
      if (odd >= 0 && odd != top && power[odd] > NOTABLE * background(odd) && !isOnASlope(odd)) {
        consider(odd);
      }
    }
  }

  /**
   * Where the noise falls steeply, a ripple stands out of its band but not over what precedes it.
   */
  private boolean isOnASlope(int peak) {
    int to = (int) Math.min(0.9 * peak, peak - TOOTH * perCycle);
    int from = (int) (0.75 * peak);
    return from < to && power[peak] < NOTABLE * mean(from, to);
  }

  private double mean(int from, int to) {
    return (cumulative[to] - cumulative[from]) / (to - from);
  }

  private double background(int k) {
    return level / backgrounds.inverses[backgrounds.band(k)][shape];
  }

  private int highestPeak(boolean overBackground) {
    int best = -1;
    float most = 0;
    for (int band = 0; band < sums.length; band++) {
      float weight = overBackground ? backgrounds.inverses[band][shape] : 1;
      for (int k = Math.max(lowest, backgrounds.edges[band]),
              to = Math.min(highest + 1, backgrounds.edges[band + 1]);
          k < to;
          k++) {
        if (power[k] * weight > most && isPeak(k)) {
          most = power[k] * weight;
          best = k;
        }
      }
    }
    return best;
  }

  /** A ripple on the skirt of a trend is no peak, since the ripple before it is higher. */
  private boolean isPeak(int k) {
    int reach = (int) Math.round(perCycle);
    for (int near = k - reach; near <= Math.min(end, k + reach); near++) {
      if (power[near] > power[k]) {
        return false;
      }
    }
    return true;
  }

  private void consider(int peak) {
    double centre = summit(peak);
    double fundamental = fundamental(centre, power[peak]);
    double from = fundamental / 3;
    if (fundamental < FEWEST_CYCLES * perCycle) {
      return;
    }
    if (Double.isNaN(candidate)
        && power[peak] > NOTABLE * power[(int) Math.min(end, Math.round(1.5 * fundamental))]) {
      candidate = fundamental;
    }
    boolean steep = fundamental >= STEEP_FROM * perCycle || isSmooth(from, fundamental);
    double none = fit(from, end, 0, 0, 0, steep);
    double price = Math.log(Math.max(1, PLACES_PER_CYCLE * (highest - lowest) / perCycle));
    double gain = gain(none - fit(from, end, centre, 0, 1, steep), peak) - price;
    double shift = 1;
    for (double hump : HUMPS) {
      if (hump * centre > 2 * perCycle && isBroad(peak, hump)) {
        double middle = centroid(centre, hump);
        double wide = gain(none - fit(from, end, middle, hump, 1, steep), peak) - price;
        if (wide > gain) {
          gain = wide;
          shift = middle / centre;
        }
      }
    }
    if (gain < CERTAIN && hasHarmonic(fundamental)) {
      int harmonics = (int) Math.min(MOST_HARMONICS, end / fundamental);
      double to = Math.min(end, (harmonics + 0.6) * fundamental);
      double plain = fit(from, to, 0, 0, 0, steep);
      gain =
          Math.max(
              gain,
              gain(plain - fit(from, to, fundamental, 0.02, harmonics, steep), peak)
                  - price
                  - PRICE_OF_HARMONIC * (harmonics - 1));
    }
    if (gain > evidence) {
      evidence = gain;
      bin = fundamental * shift;
    }
  }

  /** Returns whether the noise above a slow peak falls faster than that of a random walk. */
  private boolean isSmooth(double from, double f) {
    double gentle = fit(from, end, f, 0, 4, false);
    return gentle - fit(from, end, f, 0, 4, true) > SMOOTH * INDEPENDENT * perCycle;
  }

  private double gain(double likelihood, int peak) {
    return power[peak] > NOTABLE * background(peak) ? likelihood / (INDEPENDENT * perCycle) : 0;
  }

  private boolean isBroad(int peak, double share) {
    int line = (int) Math.ceil(2 * perCycle);
    int hump = (int) Math.ceil(share * peak);
    return cumulative[Math.min(end, peak + hump + 1)] - cumulative[peak - hump]
        > 1.3 * (cumulative[Math.min(end, peak + line + 1)] - cumulative[peak - line]);
  }

  private boolean hasHarmonic(double f) {
    return 2 * f < end
        && power[(int) Math.round(2 * f)]
            > power[(int) Math.round(1.5 * f)] + power[(int) Math.min(end, Math.round(2.5 * f))];
  }

  /** Returns the top of the parabola through the logarithms round a peak. */
  private double summit(int k) {
    double left = Math.log(power[k - 1] / (double) power[k]);
    double right = Math.log(power[k + 1] / (double) power[k]);
    double shift = (left - right) / (2 * (left + right));
    return Math.abs(shift) <= 0.5 ? k + shift : k;
  }

  private double centroid(double start, double share) {
    double centre = start;
    for (int round = 0; round < 3; round++) {
      double sum = 0;
      double moment = 0;
      double floor = 0.1 * power[(int) Math.round(start)];
      for (int k = (int) Math.ceil(centre * (1 - share));
          k <= Math.min(end, centre * (1 + share));
          k++) {
        sum += Math.max(0, power[k] - floor);
        moment += Math.max(0, power[k] - floor) * k;
      }
      centre = sum > 0 ? moment / sum : centre;
    }
    return centre;
  }

  /** Returns a half, a third or a quarter of a frequency if a clear peak stands there. */
  private double fundamental(double f, float height) {
    for (int divisor = 4; divisor >= 2; divisor--) {
      double low = f / divisor;
      double reach = Math.max(0.4 * perCycle, 0.04 * low) + 0.5;
      int best = -1;
      for (int k = Math.max(lowest, (int) Math.ceil(low - reach)); k <= low + reach; k++) {
        if (power[k] >= WEAKEST_FUNDAMENTAL * height
            && (best < 0 || power[k] > power[best])
            && isPeak(k)) {
          best = k;
        }
      }
      if (best >= 0) {
        fit(low / 3, end, low, 0.04, divisor, low >= STEEP_FROM * perCycle);
        if (power[best] > 1.5 * NOTABLE * background(best)) {
          return low;
        }
      }
    }
    return f;
  }

  /**
   * Fits the background to the bins between two frequencies, apart from lobes round the harmonics
   * of {@code f}, each of which has a level of its own. Returns minus the log-likelihood.
   */
  private double fit(double from, double to, double f, double share, int lobes, boolean steep) {
    int[] edges = backgrounds.edges;
    int start = (int) Math.max(edges[0], from);
    for (int band = 0; band < sums.length; band++) {
      int high = Math.min((int) to, edges[band + 1]);
      int low = Math.min(high, Math.max(start, edges[band]));
      counts[band] = high - low;
      sums[band] = (float) (cumulative[high] - cumulative[low]);
    }
    double cost = 0;
    int free = start;
    for (int h = 1; h <= lobes; h++) {
      double reach =
          Math.min(0.4 * f, Math.max((lobes > 1 ? TOOTH : LINE) * perCycle, share * h * f));
      int low = Math.max(free, (int) Math.ceil(h * f - reach));
      free = Math.max(low, Math.min((int) to, (int) (h * f + reach) + 1));
      if (free > low) {
        cost += (free - low) * Math.log(Math.max(Float.MIN_NORMAL, mean(low, free)));
        for (int band = backgrounds.band(low); band < sums.length && edges[band] < free; band++) {
          int a = Math.max(low, edges[band]);
          int b = Math.min(free, edges[band + 1]);
          counts[band] -= b - a;
          sums[band] = (float) Math.max(0, sums[band] - (cumulative[b] - cumulative[a]));
        }
      }
    }
    return cost + bestShape(steep ? whitened.length : backgrounds.gentle);
  }

  private double bestShape(int shapes) {
    Arrays.fill(whitened, 0);
    Arrays.fill(logarithms, 0);
    float count = 0;
    for (int band = 0; band < sums.length; band++) {
      if (counts[band] > 0) {
        count += counts[band];
        add(backgrounds.inverses[band], sums[band], whitened, shapes);
        add(backgrounds.logarithms[band], counts[band], logarithms, shapes);
      }
    }
    float least = Float.POSITIVE_INFINITY;
    for (int s = 0; s < shapes; s++) {
      float cost = count * roughLog(whitened[s]) + logarithms[s];
      if (cost < least) {
        least = cost;
        shape = s;
      }
    }
    level = Math.max(Float.MIN_NORMAL, whitened[shape] / count);
    return count * Math.log(level) + logarithms[shape];
  }

  private static void add(float[] from, float factor, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] += factor * from[i];
    }
  }

  /** The natural logarithm to four decimals, from the exponent and a series in the mantissa. */
  private static float roughLog(float x) {
    int bits = Float.floatToRawIntBits(x);
    float mantissa = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000);
    float z = (mantissa - 1.4142135f) / (mantissa + 1.4142135f);
    return ((bits >> 23) - 126.5f) * 0.6931472f + z * (2 + 0.6666667f * z * z);
  }
}
