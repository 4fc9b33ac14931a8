package org.undula.dsp.kernel;

/**
 * The loops in which analyses spend their time. An instance holds one thread's work space.
 *
 * <p>Every implementation makes the same floating-point operations in the same order as {@link
 * Loops}, and so gives the same numbers, but for the sign of a zero. One can therefore take over
 * from another at any moment. Internal.
 */
public interface Kernels {
  /** Returns the calling thread's kernels: loops at first, and vectors once those are compiled. */
  static Kernels current() {
    return Handover.ofThread();
  }

  /**
   * Transforms frames under a window, times a factor, and leaves all bins in rows. The phase refers
   * to each frame's centre.
   */
  void spectra(Frames frames, double[] window, double factor, Frames.Rows into);

  /** The same for a band of bins, which are written straight into its planes. */
  void spectra(Frames frames, double[] window, double factor, Band into);

  /**
   * Transforms frames, and moves each cell to the bin of the frequency that it sees. The band must
   * hold zeros. The bins at 0 Hz and at half the rate count half.
   *
   * @param scale a factor on the cells
   */
  void squeeze(Frames frames, Estimator estimator, float scale, Band into);

  /**
   * Multiplies spectra by each of the filters, and hands over the outputs in the filters' order.
   */
  void convolve(Filters filters, float[] real, float[] imaginary, Filters.Sink sink);

  /**
   * Writes so many values from {@code x[point]} on, each followed by the midpoint of the polynomial
   * through its 4, 6 or 8 nearest neighbours.
   */
  void doubleRate(int neighbours, float[] x, int point, int pairs, float[] into, int target);

  /**
   * Replaces {@code re} by the real parts of the quotients of complex values, with a floor added to
   * each divisor's squared magnitude.
   */
  void quotients(float[] re, float[] im, float[] overRe, float[] overIm, float floor, int count);

  /** Adds each frame's value, times a factor, to the bin of that frame's frequency. */
  void scatter(
      BinFinder bins, float[] frequency, float[] real, float[] imaginary, float factor, Band into);

  /**
   * Gives each bin the least of its own total and those of its two neighbours plus a price, and
   * returns whether that lowered any. No total may be NaN.
   */
  boolean relax(double[] totals, int size, double price, double[] into);
}
