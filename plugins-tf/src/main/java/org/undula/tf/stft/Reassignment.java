package org.undula.tf.stft;

import java.util.List;
import org.undula.dsp.Window;
import org.undula.dsp.kernel.Estimator;
import org.undula.dsp.kernel.Frames;

/** One thread's estimates of the frequency, chirp rate and time that each cell of a block sees. */
final class Reassignment {
  private final FrameSpectra spectra;
  private final Framing framing;
  private final Estimator estimator;
  private final List<Frames.Rows> rows;
  private final float[][] re;
  private final float[][] im;
  private int frames;

  Reassignment(FrameSpectra spectra, Framing framing, int order) {
    this.spectra = spectra;
    this.framing = framing;
    estimator = estimator(framing, order);
    rows = estimator.windows().stream().map(window -> spectra.newRows()).toList();
    re = new float[rows.size()][];
    im = new float[rows.size()][];
  }

  static Estimator estimator(Framing framing, int order) {
    List<double[]> windows;
    if (order == 1) {
      windows = List.of(framing.shape(0, 0), framing.shape(0, 1));
    } else if (framing.window() == Window.GAUSSIAN) {
      windows = List.of(framing.shape(0, 0), framing.shape(1, 0), framing.shape(2, 0));
    } else {
      windows =
          List.of(
              framing.shape(0, 0),
              framing.shape(1, 0),
              framing.shape(0, 1),
              framing.shape(0, 2),
              framing.shape(1, 1));
    }
    return new Estimator(windows, framing.nfft(), framing.length(), framing.window().deviation());
  }

  /** Transforms some frames under every window. */
  void load(int firstFrame, int count) {
    frames = count;
    spectra.load(firstFrame, count);
    for (int i = 0; i < rows.size(); i++) {
      spectra.transform(estimator.windows().get(i), estimator.factor(), rows.get(i));
    }
  }

  /**
   * Makes the estimates of one bin, once after each load, and returns each frame's frequency as a
   * shift in bins.
   */
  float[] estimate(int bin) {
    for (int i = 0; i < rows.size(); i++) {
      re[i] = rows.get(i).re()[bin];
      im[i] = rows.get(i).im()[bin];
    }
    return estimator.estimate(re, im, frames);
  }

  /**
   * Returns the chirp rate of the bin last estimated at second order, in cycles per squared sample.
   */
  double chirpRate(int frame) {
    return estimator.chirp(frame) / (2 * Math.PI * framing.length() * framing.length());
  }

  /** Returns the time offset of a bin that has been estimated at second order, in samples. */
  double timeOffset(int frame, int bin) {
    return rows.get(1).re()[bin][frame] * framing.length();
  }
}
