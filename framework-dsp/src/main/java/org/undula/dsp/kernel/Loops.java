package org.undula.dsp.kernel;

import java.util.Arrays;

/**
 * The kernels in plain Java, written so that the JIT compiler vectorises most of them. They run
 * anywhere, and are quick from their first call. Internal.
 */
public final class Loops implements Kernels {
  private final FrameLoops frameLoops = new FrameLoops();
  private final FilterLoops filterLoops = new FilterLoops();
  private int[] cells = {};
  private double[] below = {};
  private double[] above = {};

  /** Makes one thread's kernels. */
  public Loops() {}

  @Override
  public void spectra(Frames frames, double[] window, double factor, Frames.Rows into) {
    FrameLoops.spectra(frames, window, factor, into);
  }

  @Override
  public void spectra(Frames frames, double[] window, double factor, Band into) {
    frameLoops.spectra(frames, window, factor, into);
  }

  @Override
  public void squeeze(Frames frames, Estimator estimator, float scale, Band into) {
    frameLoops.squeeze(frames, estimator, scale, into);
  }

  @Override
  public void convolve(Filters filters, float[] real, float[] imaginary, Filters.Sink sink) {
    filterLoops.convolve(filters, real, imaginary, sink);
  }

  @Override
  public void doubleRate(
      int neighbours, float[] x, int point, int pairs, float[] into, int target) {
    switch (neighbours) {
      case 4 -> Midpoints.doubleByFour(x, point, pairs, into, target);
      case 6 -> Midpoints.doubleBySix(x, point, pairs, into, target);
      default -> Midpoints.doubleByEight(x, point, pairs, into, target);
    }
  }

  @Override
  public void quotients(
      float[] re, float[] im, float[] overRe, float[] overIm, float floor, int count) {
    for (int i = 0; i < count; i++) {
      float x = overRe[i];
      float y = overIm[i];
      re[i] = (re[i] * x + im[i] * y) / (x * x + y * y + floor);
    }
  }

  @Override
  public void scatter(
      BinFinder bins, float[] frequency, float[] real, float[] imaginary, float factor, Band into) {
    int frames = into.frames();
    if (cells.length < frames) {
      cells = new int[frames];
    }
    bins.cellsOf(frequency, frames, cells);
    Scatter.add(real, factor, cells, frames, into.real());
    Scatter.add(imaginary, factor, cells, frames, into.imaginary());
  }

  @Override
  public boolean relax(double[] totals, int size, double price, double[] into) {
    if (below.length < size) {
      below = new double[size];
      above = new double[size];
    }
    // Rows that start at different places would not be vectorised.
    below[0] = Double.POSITIVE_INFINITY;
    above[size - 1] = Double.POSITIVE_INFINITY;
    System.arraycopy(totals, 0, below, 1, size - 1);
    System.arraycopy(totals, 1, above, 0, size - 1);
    stepOnce(totals, below, above, price, into, size);
    return !Arrays.equals(totals, 0, size, into, 0, size);
  }

  private static void stepOnce(
      double[] own, double[] below, double[] above, double price, double[] into, int size) {
    for (int m = 0; m < size; m++) {
      into[m] = Math.min(own[m], Math.min(below[m], above[m]) + price);
    }
  }
}
