package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * Times the beats of one wave whose period is roughly known.
 *
 * <p>From rough beats it learns the filter that best turns the wave into one sharp pulse a beat:
 * the mean cycle over the covariance of the noise. That stresses the QRS complex of an ECG, the
 * upstroke of a pulse wave and the fundamental of a noisy sinusoid, and shuts out drift and hum,
 * with no rule for any of them. The filter's peaks give better beats, and those a better filter.
 */
final class BeatMatcher {
  /** Lengths of the filter to each side, and of the shortest and longest interval, in periods. */
  private static final double REACH = 0.4;

  private static final double SHORTEST = 0.3;
  private static final double LONGEST = 2.5;

  /**
   * The share of the beats that counts as noise. With none, the filter's pulses are as broad as the
   * wave; with all, it turns from a noisy wave to the noise in its mean cycle.
   */
  private static final double KEPT = 0.2;

  /** The filter does not lift what is weaker than this share of a sinusoid of the beat's power. */
  private static final double LOADING = 0.002;

  /** A peak counts for a beat above this share of the height of the beats around it. */
  private static final double THRESHOLD = 0.45;

  /** That height is never taken to be below this share of the record's, or pauses would fill. */
  private static final double FAINTEST = 0.2;

  private static final double MOST_EVIDENCE = 40;
  private static final double WANDER = 0.08;
  private static final double RESTART = 10;

  private final double[] wave;
  private final double[] tamed;
  private final double period;
  private final int reach;

  /** The highest frequency that the filter passes, in cycles per sample. */
  private final double top;

  /** Takes a wave without gaps, and its period in samples. */
  BeatMatcher(double[] samples, double period) {
    this.period = period;
    top = 0.5;
    wave = Waves.band(samples, 0.35 / period, 0.5);
    tamed = Waves.tamed(wave, (int) (2 * period));
    reach = (int) Math.max(2, Math.round(REACH * period));
  }

  private BeatMatcher(BeatMatcher sharp, double harmonics) {
    period = sharp.period;
    wave = sharp.wave;
    tamed = sharp.tamed;
    reach = sharp.reach;
    top = harmonics / period;
  }

  /**
   * Returns a matcher that passes only the first harmonics. Where the others hold only noise, each
   * beat would snap to a ripple of it, and the mean cycle would then learn that ripple.
   */
  BeatMatcher upTo(double harmonics) {
    return new BeatMatcher(this, harmonics);
  }

  private double[] filtered(double[] series, double[] filter) {
    double[] out = Waves.correlate(series, filter, reach);
    return top < 0.5 ? Waves.band(out, 0, top) : out;
  }

  /** Whether a median interval is that of the rhythm that was meant. */
  boolean isNear(double interval) {
    return Math.abs(Math.log(interval / period)) < Math.log(1.3);
  }

  /** The wave without its drift. */
  double[] wave() {
    return wave;
  }

  /** Rough beats at the bursts of high harmonics, as in a train of spikes. */
  double[] spikes() {
    return rough(bursts());
  }

  /** Rough beats at the steepest rises of the first harmonics, as in a smooth wave. */
  double[] rises() {
    return rough(Waves.slope(Waves.band(wave, 0.6 / period, 2 / period)));
  }

  private double[] bursts() {
    double[] sharp = Waves.band(wave, Math.min(0.15, 5 / period), 22 / period);
    Arrays.setAll(sharp, n -> sharp[n] * sharp[n]);
    double[] power = Statistics.runningMean(sharp, (int) (period / 25));
    Arrays.setAll(power, n -> Math.sqrt(Math.max(0, power[n])));
    return power;
  }

  private double[] rough(double[] feature) {
    return Arrays.stream(Waves.peaks(feature, (int) (0.6 * period))).asDoubleStream().toArray();
  }

  /** Returns better beats, given the interval that is expected at each sample, or NaN. */
  double[] improve(double[] beats, IntToDoubleFunction expected) {
    if (beats.length < 2) {
      return new double[0];
    }
    double[] match = filtered(wave, filter(beats));
    double[] height = usualHeight(match);
    Arrays.setAll(match, n -> height[n] > 0 ? match[n] / height[n] : 0);
    double scatter =
        Statistics.median(
                Arrays.stream(beats).map(beat -> Math.abs(Waves.at(match, beat) - 1)).toArray())
            / 0.6745;
    double weight = Math.min(MOST_EVIDENCE, 1 / (scatter * scatter));
    int[] chosen =
        new BeatPath(Math.max(2, SHORTEST * period), LONGEST * period, WANDER, RESTART)
            .through(
                Arrays.stream(Waves.peaks(match, (int) (period / 10)))
                    .filter(n -> match[n] > THRESHOLD / 3)
                    .toArray(),
                n -> weight * (Math.min(1.2, match[n]) - THRESHOLD),
                expected)
            .samples();
    return Arrays.stream(chosen).mapToDouble(n -> Waves.vertex(match, n)).toArray();
  }

  /**
   * The deviation in samples that noise adds to a beat's time: the slope of the noise behind the
   * filter, over the curvature of the filter's peak. It errs low, as the beats have absorbed some
   * of that noise.
   */
  double timingError(double[] beats) {
    double[] filter = filter(beats);
    double[] noise = model(beats);
    Arrays.setAll(noise, n -> tamed[n] - noise[n]);
    double[] peak = Waves.meanAround(filtered(tamed, filter), beats, reach, reach);
    // Both are taken across the peak's own width, since its very tip is sharpened by the noise.
    int step = 1;
    while (step < reach && peak[reach - step] + peak[reach + step] > 1.4 * peak[reach]) {
      step++;
    }
    int width = step;
    double[] filtered = filtered(noise, filter);
    double[] slopes =
        IntStream.range(2 * width, filtered.length)
            .mapToDouble(n -> Math.abs(filtered[n] - filtered[n - 2 * width]) / (2 * width))
            .toArray();
    double curvature =
        (2 * peak[reach] - peak[reach - width] - peak[reach + width]) / (width * width);
    return Statistics.median(slopes) / 0.6745 / curvature;
  }

  /** The mean cycle at every beat. */
  private double[] model(double[] beats) {
    int wide = (int) Math.ceil(period);
    return Waves.tiled(Waves.meanAround(tamed, beats, wide, wide), wide, beats, tamed.length, 0.5);
  }

  private double[] filter(double[] beats) {
    double[] model = model(beats);
    Arrays.setAll(model, n -> tamed[n] - (1 - KEPT) * model[n]);
    double[] covariance = Waves.autocovariance(model, 2 * reach + 1);
    double[] cycle = Waves.meanAround(tamed, beats, reach, reach);
    return Toeplitz.solve(
        covariance, LOADING * KEPT * KEPT * Waves.energy(cycle) + 1e-6 * covariance[0], cycle);
  }

  /** The running median of the highest value in each stretch that is long enough to hold a beat. */
  private double[] usualHeight(double[] feature) {
    int block = (int) Math.ceil(1.5 * period);
    double[] tops = new double[Math.max(1, feature.length / block)];
    Arrays.setAll(tops, b -> feature[Waves.highest(feature, b * block, (b + 1) * block)]);
    double floor = FAINTEST * Statistics.quantile(tops, 0.75);
    double[] usual = Statistics.runningMedian(tops, 3);
    double[] height = new double[feature.length];
    for (int n = 0; n < height.length; n++) {
      double place = Math.max(0, Math.min(usual.length - 1, (n + 0.5) / block - 0.5));
      int b = (int) place;
      double next = usual[Math.min(usual.length - 1, b + 1)];
      height[n] = Math.max(floor, usual[b] + (place - b) * (next - usual[b]));
    }
    return height;
  }

  /**
   * Adds the spikes of another shape, such as ventricular beats, which the filter passes over. One
   * is sought in each interval, well clear of both its ends, and must stand out from the rest of
   * it.
   */
  double[] withStrangers(double[] beats) {
    double[] bursts = bursts();
    double[] height = usualHeight(bursts);
    DoubleStream.Builder all = DoubleStream.builder();
    for (int b = 0; b < beats.length; b++) {
      all.add(beats[b]);
      if (b + 1 == beats.length) {
        break;
      }
      int from = (int) (beats[b] + 0.45 * period);
      int to = (int) (beats[b + 1] - 0.6 * period);
      if (to - from > 0.3 * period && beats[b + 1] - beats[b] < 2 * LONGEST * period) {
        int top = Waves.highest(bursts, from, to);
        double quiet =
            Statistics.median(Arrays.copyOfRange(bursts, (int) beats[b], (int) beats[b + 1]));
        if (top > from && top < to - 1 && bursts[top] > Math.max(0.4 * height[top], 4 * quiet)) {
          all.add(top);
        }
      }
    }
    return all.build().toArray();
  }
}
