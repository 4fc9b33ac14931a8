package org.undula.tf.deshape;

import java.util.Arrays;
import org.undula.data.FrameKernel;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Fourier;
import org.undula.dsp.RealFourier;

/**
 * Weights each frame of an STFT by its cepstrum, read at the period of each bin (Lin, Su and Wu
 * 2018). A fundamental's comb of harmonics shows in the cepstrum at its period and the multiples of
 * that, so only the fundamental is large in both.
 */
final class CepstralMask implements FrameKernel {
  /**
   * Points of the cepstrum to a cycle of its fastest term, between which a cubic errs by under 1%.
   */
  private static final int OVERSAMPLING = 8;

  private final Tfr stft;
  private final int keptBins;
  private final double exponent;

  /** The number of the STFT's first bin, counted from 0 Hz. */
  private final int offset;

  private final RealFourier fourier;
  private final double[] cepstrum;

  /**
   * Weights the lowest {@code keptBins} bins of the STFT, whose other bins supply the harmonics.
   */
  CepstralMask(Tfr stft, int keptBins, double exponent) {
    this.stft = stft;
    this.keptBins = keptBins;
    this.exponent = exponent;
    this.offset = (int) Math.round(-stft.frequency().binOf(0));
    this.cepstrum = new double[points(stft)];
    this.fourier = new RealFourier(cepstrum.length);
  }

  static int points(Tfr stft) {
    return Fourier.powerOfTwo(
        OVERSAMPLING * (stft.bins() + (int) Math.round(-stft.frequency().binOf(0))));
  }

  @Override
  public void fill(int firstFrame, int frames, float[] values, float[] none) {
    int bins = stft.bins();
    float[] amplitudes = new float[frames * bins];
    stft.blockAt(firstFrame).readAmplitudesByFrame(new Span(0, bins), amplitudes);
    for (int frame = 0; frame < frames; frame++) {
      double most = transform(amplitudes, frame * bins, bins);
      // The period of bin 1 is the length of the FFT, which is beyond any window.
      for (int bin = Math.max(0, 2 - offset); most > 0 && bin < keptBins; bin++) {
        double weight = Math.max(0, cepstrumAt(cepstrum.length / (double) (offset + bin))) / most;
        values[bin * frames + frame] = (float) (amplitudes[frame * bins + bin] * weight);
      }
    }
  }

  /** Leaves a frame's cepstrum, and returns the most that any of its values could be. */
  private double transform(float[] amplitudes, int from, int bins) {
    Arrays.fill(cepstrum, 0);
    double mean = 0;
    for (int bin = 0; bin < bins; bin++) {
      cepstrum[offset + bin] = Math.pow(amplitudes[from + bin], exponent);
      mean += cepstrum[offset + bin] / bins;
    }
    double most = 0;
    for (int bin = offset; bin < offset + bins; bin++) {
      cepstrum[bin] -= mean;
      most += Math.abs(cepstrum[bin]);
    }
    fourier.forwardInPlace(cepstrum);
    return most;
  }

  private double cepstrumAt(double position) {
    int below = (int) position;
    double x = position - below;
    return x
            * (x - 1)
            * ((x + 1) * fourier.real(cepstrum, below + 2)
                - (x - 2) * fourier.real(cepstrum, below - 1))
            / 6
        + (x + 1)
            * (x - 2)
            * ((x - 1) * fourier.real(cepstrum, below) - x * fourier.real(cepstrum, below + 1))
            / 2;
  }
}
