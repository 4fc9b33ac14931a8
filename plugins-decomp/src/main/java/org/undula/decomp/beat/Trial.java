package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.Optional;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * The beats that one guess of the period leads to in a short stretch, summed up.
 *
 * @param period the median interval, in samples of the record
 * @param spiky whether the beats are spikes that repeat convincingly
 * @param likeness a correlation with the mean beat that two thirds of the beats reach
 * @param explained the mean square slope that the mean beat accounts for, per sample of the record
 * @param convincing whether noise, even behind a low-pass filter, does not look like this
 */
record Trial(double period, boolean spiky, double likeness, double explained, boolean convincing) {
  /** White and red noise stay below this likeness, and low-pass noise below the next. */
  static final double PLAUSIBLE = 0.75;

  private static final double CONVINCING = 0.93;

  /** This likeness is enough where the spectrum shows the rhythm too. */
  private static final double FAINT = 0.6;

  /** A spectral peak with this many times the power of both its sides is a rhythm. */
  private static final double PROMINENT = 8;

  /** Returns nothing if the stretch holds no such beats. */
  static Optional<Trial> of(BeatMatcher matcher, boolean fromSpikes, int stride) {
    double[] beats = fromSpikes ? matcher.spikes() : matcher.rises();
    for (int round = 0; round < 2; round++) {
      beats = matcher.improve(beats, n -> Double.NaN);
    }
    if (beats.length < 3) {
      return Optional.empty();
    }
    double[] wave = matcher.wave();
    double period = Statistics.median(Waves.steps(beats));
    Likeness few = Likeness.of(wave, beats, period, Likeness.FEW);
    Likeness many = Likeness.of(wave, beats, period, Likeness.MANY);
    if (many.multiple()) {
      return Optional.empty();
    }
    double likeness = Math.max(few.usual(), many.usual());
    // Few beats resemble their own mean by chance.
    double chance = 1.0 / beats.length;
    double fair = Math.sqrt(Math.max(0, likeness * likeness - chance) / (1 - chance));
    boolean sharp = many.isSharp();
    boolean spiky = sharp && many.isSpiky();
    boolean convincing =
        spiky
            || fair >= CONVINCING + (1 - CONVINCING) * 2 * chance
            || (fair >= FAINT && prominence(wave, period) >= PROMINENT);
    // Cycles of a few samples are alike by chance.
    if (!convincing && !(fair >= PLAUSIBLE + chance / 2 + 1 / period)) {
      return Optional.empty();
    }
    double covered = Math.min(1, (beats.length + 1) * period / wave.length);
    double explained = covered * (sharp ? many : few).explained() / stride / stride;
    return Optional.of(new Trial(period * stride, spiky, likeness, explained, convincing));
  }

  /** The power around the fundamental, over that on its stronger side. */
  private static double prominence(double[] wave, double period) {
    if (wave.length < 10 * period) {
      return 0;
    }
    int length = Fourier.fastLength(wave.length);
    double[] power = Fourier.power(Waves.slope(wave), length);
    double bin = length / period;
    return mean(power, 0.88 * bin, 1.12 * bin)
        / Math.max(mean(power, 0.45 * bin, 0.75 * bin), mean(power, 1.25 * bin, 1.7 * bin));
  }

  private static double mean(double[] power, double from, double to) {
    int end = (int) Math.min(power.length, Math.round(to) + 1);
    return Statistics.mean(Arrays.copyOfRange(power, (int) Math.min(end, Math.round(from)), end));
  }
}
