package org.undula.ensemble.coupling;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.undula.Job;
import org.undula.data.Cone;
import org.undula.data.Signal;
import org.undula.data.Tfr;

/**
 * One channel's complex TFR, thinned to about a frame per window deviation, and NaN in the cone of
 * influence.
 */
final class Cells {
  /** By bin, and then the real and imaginary part of each kept frame in turn. */
  final float[][] rows;

  /** The mean frequency of what each bin holds, from the advance of its phase. */
  final double[] hz;

  /** The kept frames in one deviation of each bin's window. */
  final double[] perSpread;

  Cells(Tfr tfr, Signal signal, Job job) {
    rows = new float[tfr.bins()][];
    hz = new double[rows.length];
    perSpread = new double[rows.length];
    int[] strides = new int[rows.length];
    Cone cone = new Cone(tfr, signal.time(), signal.stretches(), job);
    IntPredicate[] clear = new IntPredicate[rows.length];
    for (int bin = 0; bin < rows.length; bin++) {
      double spread = tfr.timeSpreadSeconds(bin) * tfr.time().rateHz();
      strides[bin] = (int) Math.max(1, Math.min(tfr.frames(), spread));
      perSpread[bin] = spread / strides[bin];
      rows[bin] = new float[2 * ((tfr.frames() - 1) / strides[bin] + 1)];
      clear[bin] = cone.clearAt(bin);
    }
    tfr.forEachBlock(
        job,
        block -> {
          for (int bin = 0; bin < rows.length; bin++) {
            for (int i = Math.floorMod(-block.firstFrame(), strides[bin]);
                i < block.frames();
                i += strides[bin]) {
              int frame = block.firstFrame() + i;
              boolean kept = clear[bin].test(frame);
              rows[bin][2 * (frame / strides[bin])] = kept ? block.real(i, bin) : Float.NaN;
              rows[bin][2 * (frame / strides[bin]) + 1] =
                  kept ? block.imaginary(i, bin) : Float.NaN;
            }
          }
        });
    Arrays.setAll(
        hz,
        bin ->
            meanHz(
                rows[bin],
                tfr.frequency().hz(bin),
                strides[bin] * tfr.time().stepSeconds(),
                perSpread[bin]));
  }

  long bytes() {
    return Arrays.stream(rows).mapToLong(row -> 4L * row.length).sum();
  }

  private static double meanHz(float[] row, double binHz, double stepSeconds, double perSpread) {
    double re = 0;
    double im = 0;
    for (int i = 2; i < row.length; i += 2) {
      if (!Float.isNaN(row[i] + row[i - 2])) {
        re += (double) row[i] * row[i - 2] + (double) row[i + 1] * row[i - 1];
        im += (double) row[i + 1] * row[i - 2] - (double) row[i] * row[i - 1];
      }
    }
    double beyond = Math.IEEEremainder(Math.atan2(im, re) / (2 * Math.PI) - binHz * stepSeconds, 1);
    return perSpread >= 1 && (re != 0 || im != 0) ? binHz + beyond / stepSeconds : binHz;
  }
}
