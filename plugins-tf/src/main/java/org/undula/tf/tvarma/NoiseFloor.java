package org.undula.tf.tvarma;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.tf.layout.Baseline;

/**
 * Gives a signal that has almost no noise a trace of it.
 *
 * <p>Without noise, poles that the signal does not need can lie anywhere at no cost, and show as
 * peaks that are not there. Noise makes each sharp peak costly. A signal with noise of its own, as
 * any recording has, is left exactly as it is.
 */
final class NoiseFloor {
  /** The least variance of the noise, as a share of the signal's: 50 dB below it. */
  private static final double LEAST_SHARE = 1e-5;

  private NoiseFloor() {}

  /**
   * Tops the white noise in the samples up to the floor. The same samples always get the same
   * noise.
   */
  static void raise(double[] samples) {
    double[] tapered = Baseline.remove(samples);
    double variance = Arrays.stream(tapered).map(x -> x * x).average().orElseThrow();
    Arrays.setAll(
        tapered, k -> tapered[k] * Math.pow(Math.sin(Math.PI * (k + 0.5) / tapered.length), 2));
    // A bin of white noise has a median of ln 2 times its mean, and a Hann window keeps 3/8 of the
    // energy.
    double own =
        Statistics.median(Fourier.power(tapered, Fourier.powerOfTwo(tapered.length)))
            / (Math.log(2) * 0.375 * tapered.length);
    double lacking = LEAST_SHARE * variance - own;
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; lacking > 0 && k < samples.length; k++) {
      samples[k] += Math.sqrt(lacking) * random.nextGaussian();
    }
  }
}
