package org.undula.dsp.kernel;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** Gives each call to the vector kernels if they are ready for it, and otherwise to the loops. */
final class Handover implements Kernels {
  /** The work space is kept from one member of a study to the next, unless memory runs short. */
  private static final ThreadLocal<@Nullable SoftReference<Handover>> OWN = new ThreadLocal<>();

  private final Kernels loops = new Loops();
  private @Nullable Kernels vectors;

  static Kernels ofThread() {
    SoftReference<Handover> kept = OWN.get();
    Handover own = kept == null ? null : kept.get();
    if (own == null) {
      own = new Handover();
      OWN.set(new SoftReference<>(own));
    }
    return own;
  }

  /** Takes the work in cells of an STFT on which vectors save as much time. */
  private Kernels choose(Task task, long cells) {
    if (!Vectors.takeOver(task, cells)) {
      return loops;
    }
    if (vectors == null) {
      vectors = Vectors.create(loops);
    }
    return vectors;
  }

  @Override
  public void spectra(Frames frames, double[] window, double factor, Frames.Rows into) {
    choose(Task.SPECTRA, cells(frames)).spectra(frames, window, factor, into);
  }

  @Override
  public void spectra(Frames frames, double[] window, double factor, Band into) {
    choose(Task.SPECTRA, cells(frames)).spectra(frames, window, factor, into);
  }

  @Override
  public void squeeze(Frames frames, Estimator estimator, float scale, Band into) {
    choose(Task.SQUEEZE, cells(frames) * estimator.windows().size())
        .squeeze(frames, estimator, scale, into);
  }

  private static long cells(Frames frames) {
    return (long) frames.count() * frames.nfft() / 2;
  }

  @Override
  public void convolve(Filters filters, float[] real, float[] imaginary, Filters.Sink sink) {
    long cells = (long) filters.rows() * filters.segments() * filters.phases() * filters.length();
    choose(Task.CONVOLVE, 4 * cells).convolve(filters, real, imaginary, sink);
  }

  @Override
  public void doubleRate(
      int neighbours, float[] x, int point, int pairs, float[] into, int target) {
    choose(Task.DOUBLE_RATE, pairs / 2).doubleRate(neighbours, x, point, pairs, into, target);
  }

  @Override
  public void quotients(
      float[] re, float[] im, float[] overRe, float[] overIm, float floor, int count) {
    choose(Task.SCATTER, count / 4).quotients(re, im, overRe, overIm, floor, count);
  }

  @Override
  public void scatter(
      BinFinder bins, float[] frequency, float[] real, float[] imaginary, float factor, Band into) {
    choose(Task.SCATTER, into.frames()).scatter(bins, frequency, real, imaginary, factor, into);
  }

  @Override
  public boolean relax(double[] totals, int size, double price, double[] into) {
    return choose(Task.RELAX, size / 4).relax(totals, size, price, into);
  }
}
