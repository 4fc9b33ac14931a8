package org.undula.vector;

import static org.undula.vector.Lanes.L;

import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.BinFinder;
import org.undula.dsp.kernel.Estimator;
import org.undula.dsp.kernel.Filters;
import org.undula.dsp.kernel.Frames;
import org.undula.dsp.kernel.Kernels;

/** The kernels in explicit vectors. {@link org.undula.dsp.kernel.Vectors} loads this by name. */
public final class VectorKernels implements Kernels {
  private final Kernels loops;
  private final FrameVectors frameVectors = new FrameVectors();
  private final SqueezeVectors squeezeVectors = new SqueezeVectors();
  private final FilterVectors filterVectors = new FilterVectors();
  private final ScatterVectors scatterVectors = new ScatterVectors();

  /**
   * Makes one thread's kernels.
   *
   * @param loops the kernels for work that is too small, too large or too odd for vectors
   * @throws UnsupportedOperationException if the processor has no vectors of 128 bits
   */
  public VectorKernels(Kernels loops) {
    if (L < 4) {
      throw new UnsupportedOperationException("The processor has no vectors of 128 bits.");
    }
    this.loops = loops;
  }

  @Override
  public void spectra(Frames frames, double[] window, double factor, Frames.Rows into) {
    if (FrameVectors.suits(frames)) {
      frameVectors.spectra(frames, window, factor, into);
    } else {
      loops.spectra(frames, window, factor, into);
    }
  }

  @Override
  public void spectra(Frames frames, double[] window, double factor, Band into) {
    if (FrameVectors.suits(frames)) {
      frameVectors.spectra(frames, window, factor, into);
    } else {
      loops.spectra(frames, window, factor, into);
    }
  }

  @Override
  public void squeeze(Frames frames, Estimator estimator, float scale, Band into) {
    if (FrameVectors.suits(frames)) {
      squeezeVectors.squeeze(frames, estimator, scale, into);
    } else {
      loops.squeeze(frames, estimator, scale, into);
    }
  }

  @Override
  public void convolve(Filters filters, float[] real, float[] imaginary, Filters.Sink sink) {
    if (FilterVectors.suits(filters, real)) {
      filterVectors.convolve(filters, real, imaginary, sink);
    } else {
      loops.convolve(filters, real, imaginary, sink);
    }
  }

  @Override
  public void doubleRate(
      int neighbours, float[] x, int point, int pairs, float[] into, int target) {
    if (pairs < L) {
      loops.doubleRate(neighbours, x, point, pairs, into, target);
    } else if (neighbours == 4) {
      MidpointVectors.doubleByFour(x, point, pairs, into, target);
    } else if (neighbours == 6) {
      MidpointVectors.doubleBySix(x, point, pairs, into, target);
    } else {
      MidpointVectors.doubleByEight(x, point, pairs, into, target);
    }
  }

  @Override
  public void quotients(
      float[] re, float[] im, float[] overRe, float[] overIm, float floor, int count) {
    ScatterVectors.quotients(re, im, overRe, overIm, floor, count);
  }

  @Override
  public void scatter(
      BinFinder bins, float[] frequency, float[] real, float[] imaginary, float factor, Band into) {
    if (scatterVectors.prepare(bins, into)) {
      scatterVectors.scatter(bins, frequency, real, imaginary, factor, into);
    } else {
      loops.scatter(bins, frequency, real, imaginary, factor, into);
    }
  }

  @Override
  public boolean relax(double[] totals, int size, double price, double[] into) {
    return PathVectors.suits(size)
        ? PathVectors.relax(totals, size, price, into)
        : loops.relax(totals, size, price, into);
  }
}
