package org.undula.tf.cwt;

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

  /** Takes one filter's values and their frequencies in cycles per sample. */
  interface Sink {
    void accept(int filter, float[] real, float[] imaginary, float[] frequency);
  }

  private final FilterBank.Worker worker;
  private final float[] real;
  private final float[] imaginary;
  private final float[] slopeReal;
  private final float[] slopeImaginary;
  private Sink sink = (filter, re, im, frequency) -> {};

  /** Reads from a bank with slopes. */
  FrequencyEstimator(FilterBank bank, int blockFrames) {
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
    worker.compute(first, frames, this);
  }

  @Override
  public float[] plane(int row, boolean isImaginary) {
    if (row % 2 == 0) {
      return isImaginary ? imaginary : real;
    }
    return isImaginary ? slopeImaginary : slopeReal;
  }

  @Override
  public int offset(int row) {
    return 0;
  }

  @Override
  public void done(int row) {
    if (row % 2 == 1) {
      divide(real, imaginary, slopeReal, slopeImaginary);
      sink.accept(row / 2, real, imaginary, slopeReal);
    }
  }

  private static void divide(float[] re, float[] im, float[] slopeRe, float[] slopeIm) {
    for (int i = 0; i < re.length; i++) {
      float x = re[i];
      float y = im[i];
      slopeRe[i] = (slopeRe[i] * x + slopeIm[i] * y) / (x * x + y * y + SILENCE);
    }
  }
}
