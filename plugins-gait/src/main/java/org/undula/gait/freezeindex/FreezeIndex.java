package org.undula.gait.freezeindex;

import org.undula.Job;
import org.undula.Words;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/** The ratio of the power in two bands of a TFR. */
final class FreezeIndex {
  /** The ratio where the lower band is all but empty. */
  private static final double LARGEST = 1e6;

  /** The edges, in Hz, of the band of locomotion and the band of trembling above it. */
  record Bands(double lowHz, double splitHz, double highHz) {}

  private FreezeIndex() {}

  /** Returns the index of each frame: NaN in a gap, and 0 where both bands are empty. */
  static double[] of(Tfr tfr, Bands bands, Job job) {
    double[] lower = weights(tfr, bands.lowHz, bands.splitHz, job);
    double[] upper = weights(tfr, bands.splitHz, bands.highHz, job);
    job.requireMemory(16.0 * tfr.frames(), "The freeze index", "Raise hop");
    double[] index = new double[tfr.frames()];
    tfr.forEachBlock(
        job,
        block -> {
          double[] locomotion = power(block, lower);
          double[] trembling = power(block, upper);
          for (int frame = 0; frame < block.frames(); frame++) {
            index[block.firstFrame() + frame] =
                block.isMissing(frame) ? Double.NaN : ratio(trembling[frame], locomotion[frame]);
          }
        });
    return index;
  }

  static double ratio(double trembling, double locomotion) {
    return trembling > 0 ? Math.min(LARGEST, trembling / locomotion) : 0;
  }

  private static double[] power(TfrBlock block, double[] weights) {
    double[] power = new double[block.frames()];
    for (int bin = 0; bin < weights.length; bin++) {
      for (int frame = 0; weights[bin] > 0 && frame < power.length; frame++) {
        double amplitude = block.amplitude(frame, bin);
        power[frame] += weights[bin] * amplitude * amplitude;
      }
    }
    return power;
  }

  /**
   * Returns the factors that turn squared cells into the integral of power over a band, up to a
   * constant.
   */
  private static double[] weights(Tfr tfr, double lowHz, double highHz, Job job) {
    FrequencyAxis axis = tfr.frequency();
    axis.band(lowHz, highHz);
    double[] weights = new double[axis.size()];
    double covered = 0;
    for (int bin = 0; bin < weights.length; bin++) {
      double hz =
          Math.max(0, Math.min(highHz, axis.hz(bin + 0.5)) - Math.max(lowHz, axis.hz(bin - 0.5)));
      covered += hz;
      if (tfr.isSqueezed()) {
        // A squeezed cell holds a whole oscillation, however wide its bin.
        weights[bin] = hz / axis.widthHz(bin);
      } else if (hz > 0) {
        // A cell that is scaled to a tone's amplitude gathers power over its window's bandwidth,
        // which varies in a CWT.
        weights[bin] =
            tfr.quantity() == Quantity.AMPLITUDE && tfr.hasWindow()
                ? hz / tfr.frequencySpreadHz(bin)
                : hz;
      }
    }
    if (covered < 0.95 * (highHz - lowHz)) {
      job.warn(
          "The "
              + tfr.name()
              + " has "
              + axis
              + ", which covers only part of the band from "
              + Words.number(lowHz)
              + " to "
              + Words.number(highHz)
              + " Hz, so the freeze index is biased. Widen the transform's fmin and fmax.");
    }
    return weights;
  }
}
