package org.undula.decomp.vmd;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.undula.data.Channel;
import org.undula.dsp.Fourier;

/** The spectrum of a stretch followed by its mirror image, which joins its ends without a step. */
final class MirroredSpectrum {
  private final int length;
  private final double[] complex;

  /** Takes the spectrum of the samples about their mean. */
  MirroredSpectrum(double[] samples) {
    length = samples.length;
    double mean = Channel.of("", "", samples).mean();
    double[] mirrored = new double[2 * length];
    Arrays.setAll(mirrored, n -> samples[n < length ? n : 2 * length - 1 - n] - mean);
    complex = Fourier.spectrum(mirrored, 2 * length);
  }

  /** The number of bins from 0 up to, but not including, half the sample rate. */
  int bins() {
    return length;
  }

  /** A bin's frequency in cycles per sample. */
  double frequency(int bin) {
    return 0.5 * bin / length;
  }

  /** A bin's power; the sum over the bins is proportional to the stretch's energy. */
  double power(int bin) {
    return (complex[2 * bin] * complex[2 * bin] + complex[2 * bin + 1] * complex[2 * bin + 1])
        / length;
  }

  /** Returns the stretch through a zero-phase filter. */
  double[] filtered(DoubleUnaryOperator gainAtFrequency) {
    double[] half = new double[complex.length];
    for (int bin = 1; bin < length; bin++) {
      double gain = 2 * gainAtFrequency.applyAsDouble(frequency(bin));
      half[2 * bin] = gain * complex[2 * bin];
      half[2 * bin + 1] = gain * complex[2 * bin + 1];
    }
    Fourier.inverseInPlace(half);
    double[] samples = new double[length];
    Arrays.setAll(samples, n -> half[2 * n]);
    return samples;
  }
}
