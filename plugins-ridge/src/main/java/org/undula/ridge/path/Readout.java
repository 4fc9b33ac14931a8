package org.undula.ridge.path;

import org.undula.Job;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/**
 * Reads the frequency and amplitude along a path of bins. A negative bin stands for no ridge in
 * that frame.
 */
public final class Readout {
  /** A squeezed ridge holds its amplitude within this many of the window's frequency spreads. */
  public static final double SQUEEZED_REACH = 1.25;

  /** The phase's rate is taken over this many of the window's time spreads to either side. */
  private static final double PHASE_REACH = 0.5;

  private final double[] hz;
  private final double[] amplitude;

  /**
   * Reads a path.
   *
   * @param refine whether to place the frequency between bins
   */
  public Readout(Tfr tfr, int[] path, boolean refine, Job job) {
    hz = new double[path.length];
    amplitude = new double[path.length];
    double[] phase = new double[path.length];
    boolean sums = tfr.isSqueezed() && tfr.isComplex();
    tfr.forEachBlock(
        job,
        block -> {
          for (int frame = 0; frame < block.frames(); frame++) {
            int n = block.firstFrame() + frame;
            int bin = path[n];
            if (bin < 0 || block.isMissing(frame)) {
              hz[n] = Double.NaN;
              amplitude[n] = Double.NaN;
              phase[n] = Double.NaN;
              continue;
            }
            hz[n] =
                tfr.frequency()
                    .hz(bin + (refine ? offsetOfPeak(block, frame, bin, tfr.isSqueezed()) : 0.0));
            amplitude[n] = block.amplitude(frame, bin);
            if (sums) {
              int reach =
                  (int)
                      Math.max(
                          1,
                          Math.round(
                              SQUEEZED_REACH
                                  * tfr.frequencySpreadHz(bin)
                                  / tfr.frequency().widthHz(bin)));
              double re = 0;
              double im = 0;
              for (int m = Math.max(0, bin - reach);
                  m <= Math.min(tfr.bins() - 1, bin + reach);
                  m++) {
                re += block.real(frame, m);
                im += block.imaginary(frame, m);
              }
              amplitude[n] = Math.hypot(re, im);
              phase[n] = amplitude[n] > 0 ? Math.atan2(im, re) : Double.NaN;
            }
          }
        });
    if (refine && sums) {
      refineByPhase(tfr, path, phase);
    }
  }

  /**
   * Returns where a peak lies beside its bin: at the centre of a squeezed ridge's weight, or else
   * at the top of a Gaussian through three cells.
   */
  private static double offsetOfPeak(TfrBlock block, int frame, int bin, boolean squeezed) {
    if (bin == 0 || bin == block.bins() - 1) {
      return 0;
    }
    double below = block.amplitude(frame, bin - 1);
    double middle = block.amplitude(frame, bin);
    double above = block.amplitude(frame, bin + 1);
    if (squeezed || below == 0 || middle == 0 || above == 0) {
      double sum = below + middle + above;
      return sum > 0 ? Math.max(-0.5, Math.min(0.5, (above - below) / sum)) : 0;
    }
    double curvature = Math.log(middle / below * middle / above);
    return curvature > 1e-6
        ? Math.max(-1, Math.min(1, Math.log(above / below) / (2 * curvature)))
        : 0;
  }

  /**
   * Squeezing rounds frequencies to bins, but the phase still turns at the true rate. That is used
   * wherever it agrees with the path to a bin. It is taken over the same time at any hop, since the
   * phase jumps whenever a cell enters the ridge's sum, and close frames would magnify that.
   */
  private void refineByPhase(Tfr tfr, int[] path, double[] phase) {
    double step = tfr.time().stepSeconds();
    double[] coarse = hz.clone();
    for (Span run : Span.where(hz.length, n -> !Double.isNaN(phase[n]))) {
      double[] turns = new double[run.size()];
      for (int i = 1, n = run.from() + 1; i < turns.length; i++, n++) {
        double expected = (coarse[n - 1] + coarse[n]) / 2 * step;
        double excess = (phase[n] - phase[n - 1]) / (2 * Math.PI) - expected;
        turns[i] = turns[i - 1] + expected + excess - Math.rint(excess);
      }
      for (int i = 1, n = run.from() + 1; i < turns.length - 1; i++, n++) {
        double wanted = Math.max(1, PHASE_REACH * tfr.timeSpreadSeconds(path[n]) / step);
        int reach = (int) Math.min(wanted, Math.min(i, turns.length - 1 - i));
        double fine = (turns[i + reach] - turns[i - reach]) / (2 * reach * step);
        double width = tfr.frequency().widthHz(path[n]);
        if (width * step < 0.25 && Math.abs(fine - coarse[n]) < width) {
          hz[n] = Math.max(tfr.frequency().minHz(), Math.min(tfr.frequency().maxHz(), fine));
        }
      }
    }
  }

  /** Returns the frequency in Hz in each frame. */
  public double[] hz() {
    return hz.clone();
  }

  /** Returns the amplitude in each frame. */
  public double[] amplitude() {
    return amplitude.clone();
  }

  /** Returns the unit of the amplitudes read from a TFR. */
  public static String unit(Tfr tfr) {
    return tfr.quantity() == Quantity.AMPLITUDE ? tfr.unit() : "";
  }
}
