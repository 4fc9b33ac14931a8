package org.undula.validation.model;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Butterworth;

/**
 * 20 s of band-passed noise that switches between walking and freezing (Guo et al. 2019, section
 * III-A).
 */
final class FreezingRecord {
  static final double RATE_HZ = 64;
  private static final int SAMPLES = 1280;
  private static final int SETTLING = 640;

  /** As it is made, before the paper's low-pass at 16 Hz. */
  final Signal signal;

  /** Whether each sample is freezing. */
  final boolean[] frozen = new boolean[SAMPLES];

  /**
   * The paper does not say how long the spells are. Here they last 1.5 to 3.5 s, and walking comes
   * first.
   */
  FreezingRecord(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] walking = bandNoise(0.5, 3, random);
    double[] freezing = bandNoise(3, 8, random);
    double[] samples = new double[SAMPLES];
    boolean state = true;
    double nextSwitch = 0;
    for (int k = 0; k < SAMPLES; k++) {
      if (k / RATE_HZ >= nextSwitch) {
        state = !state;
        nextSwitch += random.nextDouble(1.5, 3.5);
      }
      frozen[k] = state;
      samples[k] = (state ? freezing : walking)[SETTLING + k];
    }
    signal = Signal.of(samples, RATE_HZ);
  }

  Episodes episodes() {
    List<Span> spells = Span.where(SAMPLES, k -> frozen[k]);
    return Episodes.of(
        "freezing",
        spells.stream().mapToDouble(spell -> spell.from() / RATE_HZ).toArray(),
        spells.stream().mapToDouble(spell -> spell.to() / RATE_HZ).toArray(),
        List.of());
  }

  private static double[] bandNoise(double lowHz, double highHz, SplittableRandom random) {
    double[] white = new double[SAMPLES + 2 * SETTLING];
    Arrays.setAll(white, k -> random.nextGaussian(0, Math.sqrt(0.025)));
    return new Butterworth(4, lowHz / RATE_HZ, highHz / RATE_HZ).apply(white);
  }
}
