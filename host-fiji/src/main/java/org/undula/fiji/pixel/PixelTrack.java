package org.undula.fiji.pixel;

import java.util.Arrays;
import org.undula.Result;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;

/** The first ridge of one pixel, at the frames of its TFR. It is NaN where the ridge is absent. */
final class PixelTrack {
  final Ridge ridge;
  final double[] hz;
  final double[] amplitude;
  private final TimeAxis time;

  /** In radians, with 0 at a maximum of the brightness; NaN if the TFR has no phase. */
  private final double[] phase;

  private PixelTrack(TimeAxis time, Ridge ridge, double[] hz, double[] phase) {
    this.time = time;
    this.ridge = ridge;
    this.hz = hz;
    this.amplitude = ridge.amplitude().toArray();
    this.phase = phase;
  }

  static PixelTrack of(Result result) {
    Ridges ridges = result.ridges();
    Tfr tfr = result.tfr();
    double[] hz = ridges.get(0).frequency().toArray();
    double[] phase = new double[hz.length];
    Arrays.setAll(
        phase,
        i ->
            tfr.isComplex() && !Double.isNaN(hz[i])
                ? phaseAt(tfr, tfr.time().nearest(ridges.time().seconds(i)), hz[i])
                : Double.NaN);
    return new PixelTrack(ridges.time(), ridges.get(0), hz, phase);
  }

  /**
   * Sums the bins around the ridge, since squeezing may have put the oscillation on either side of
   * it.
   */
  private static double phaseAt(Tfr tfr, int frame, double hz) {
    TfrBlock block = tfr.blockAt(frame);
    int centre = tfr.frequency().nearest(hz);
    double real = 0;
    double imaginary = 0;
    for (int bin = Math.max(0, centre - 1); bin <= Math.min(tfr.bins() - 1, centre + 1); bin++) {
      real += block.real(frame - block.firstFrame(), bin);
      imaginary += block.imaginary(frame - block.firstFrame(), bin);
    }
    return real == 0 && imaginary == 0 ? Double.NaN : Math.atan2(imaginary, real);
  }

  /** Interpolates the frequency or amplitude linearly. */
  double at(double[] values, double seconds) {
    double position = Math.max(0, Math.min(values.length - 1, time.indexOf(seconds)));
    int before = (int) position;
    return position == before
        ? values[before]
        : values[before] + (position - before) * (values[before + 1] - values[before]);
  }

  /**
   * Lets the nearest frame's phase run on at the ridge's frequency, which holds however many turns
   * lie between frames.
   */
  double phaseAt(double seconds) {
    int frame = time.nearest(seconds);
    double elapsed = seconds - time.seconds(frame);
    double angle = phase[frame] + 2 * Math.PI * at(hz, seconds - elapsed / 2) * elapsed;
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }
}
