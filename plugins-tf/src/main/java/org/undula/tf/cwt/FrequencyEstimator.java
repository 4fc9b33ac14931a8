package org.undula.tf.cwt;

import java.util.List;
import org.undula.dsp.kernel.Kernels;

/**
 * Gives each filter's output together with the rate at which its phase turns: the real part of the
 * output's derivative over 2 pi i times the output (Daubechies, Lu and Wu 2011). An instance serves
 * one thread.
 */
final class FrequencyEstimator implements FilterBank.Rows {
  /**
   * A squared magnitude, for a signal whose peak is near 1, under which the phase is rounding
   * noise.
   */
  private static final float SILENCE = 1e-16f;

  /** Under this square of 1 - v / s, a cell sees a click. */
  private static final float CLICK = 1e-3f;

  /** Takes one filter's values and their frequencies in cycles per sample. */
  interface Sink {
    void accept(int filter, float[] real, float[] imaginary, float[] frequency);
  }

  private final FilterBank.Worker worker;
  private final float[] real;
  private final float[] imaginary;
  private final float[] slopeReal;
  private final float[] slopeImaginary;
  private final float[] bendReal;
  private final float[] bendImaginary;
  private final List<BandFilter> secondOrder;
  private final int rows;
  private int count;
  private Sink sink = (filter, re, im, frequency) -> {};

  /**
   * Reads from a bank with one moment, or at second order from one with two whose filters are
   * given.
   */
  FrequencyEstimator(FilterBank bank, int blockFrames, List<BandFilter> secondOrder) {
    this.secondOrder = secondOrder;
    rows = secondOrder.isEmpty() ? 2 : 3;
    bendReal = new float[secondOrder.isEmpty() ? 0 : blockFrames];
    bendImaginary = new float[bendReal.length];
    worker = bank.new Worker();
    real = new float[blockFrames];
    imaginary = new float[blockFrames];
    slopeReal = new float[blockFrames];
    slopeImaginary = new float[blockFrames];
  }

  /**
   * Returns the power of two that brings a signal's peak near 1, so that squares stay within single
   * precision.
   */
  static double scaleFor(ExtendedSignal signal) {
    double peak = signal.peak();
    return peak == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(peak));
  }

  static boolean isSilent(float real, float imaginary) {
    return real * real + imaginary * imaginary < 1e4f * SILENCE;
  }

  void compute(int first, int frames, Sink each) {
    sink = each;
    count = frames;
    worker.compute(first, frames, this);
  }

  @Override
  public float[] plane(int row, boolean isImaginary) {
    return switch (row % rows) {
      case 0 -> isImaginary ? imaginary : real;
      case 1 -> isImaginary ? slopeImaginary : slopeReal;
      default -> isImaginary ? bendImaginary : bendReal;
    };
  }

  @Override
  public int offset(int row) {
    return 0;
  }

  @Override
  public void done(int row) {
    if (row % rows == rows - 1) {
      BandFilter filter = rows == 3 ? secondOrder.get(row / rows) : null;
      if (filter != null && filter.isGaussian()) {
        followSweep(
            (float) filter.top(), (float) Math.pow(filter.top() / filter.wavelet().cycles(), 2));
      } else {
        Kernels.current().quotients(slopeReal, slopeImaginary, real, imaginary, SILENCE, count);
      }
      sink.accept(row / rows, real, imaginary, slopeReal);
    }
  }

  /**
   * With m and v the complex mean and variance of frequency in a cell, a linear sweep seen through
   * a Gaussian gain of centre c and variance s is at c + Re((m - c) s / (s - v)) (Oberlin and
   * Meignen 2017). A click has v = s, and keeps the first-order estimate.
   */
  private void followSweep(float centre, float variance) {
    for (int i = 0; i < count; i++) {
      float x = real[i];
      float y = imaginary[i];
      float inverse = 1 / (x * x + y * y + SILENCE);
      float meanRe = (slopeReal[i] * x + slopeImaginary[i] * y) * inverse;
      float meanIm = (slopeImaginary[i] * x - slopeReal[i] * y) * inverse;
      float restRe =
          1
              - ((bendReal[i] * x + bendImaginary[i] * y) * inverse
                      - meanRe * meanRe
                      + meanIm * meanIm)
                  / variance;
      float restIm =
          -((bendImaginary[i] * x - bendReal[i] * y) * inverse - 2 * meanRe * meanIm) / variance;
      float size = restRe * restRe + restIm * restIm;
      slopeReal[i] =
          size > CLICK ? centre + ((meanRe - centre) * restRe + meanIm * restIm) / size : meanRe;
    }
  }
}
