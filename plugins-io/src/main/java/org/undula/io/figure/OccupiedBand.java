package org.undula.io.figure;

import java.util.Arrays;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.figure.ColourScale;

/**
 * Finds up to which frequency a TFR holds more than noise, so that a figure need not spend most of
 * its height on nothing.
 */
final class OccupiedBand {
  private static final int STRIPS = 16;

  /** The loudest cell of noise stays below this many times the typical peak of a strip. */
  private static final double OVER_NOISE = 3;

  /** What is this much weaker than the top of the colour scale is close to black. */
  private static final double VISIBLE = 1 / 40.0;

  /**
   * The share of the frames at either end that is ignored, since an end clicks at all frequencies.
   */
  private static final double ENDS = 0.03;

  private OccupiedBand() {}

  /**
   * Returns the highest frequency at which anything stands out, even briefly, or 0 if nothing does.
   */
  static double topHz(Tfr tfr) {
    int margin = (int) (ENDS * tfr.frames());
    int frames = tfr.frames() - 2 * margin;
    float[] peakOfBin = new float[tfr.bins()];
    float[] peakOfStrip = new float[STRIPS * frames];
    float[] row = new float[tfr.frames()];
    for (int bin = 0; bin < tfr.bins(); bin++) {
      Heatmap.read(tfr, bin, row);
      int strip = (int) ((long) bin * STRIPS / tfr.bins()) * frames;
      for (int frame = 0; frame < frames; frame++) {
        float value = row[margin + frame];
        peakOfStrip[strip + frame] = Math.max(peakOfStrip[strip + frame], value);
        peakOfBin[bin] = value > peakOfBin[bin] ? value : peakOfBin[bin];
      }
    }
    // Missing frames sort to the end.
    Arrays.sort(peakOfStrip);
    int present = peakOfStrip.length;
    while (present > 0 && Float.isNaN(peakOfStrip[present - 1])) {
      present--;
    }
    int exponent = tfr.quantity() == Quantity.POWER ? 2 : 1;
    double threshold =
        Math.max(
            Math.pow(OVER_NOISE, exponent) * peakOfStrip[present / 2],
            Math.pow(VISIBLE, exponent) * ColourScale.of(tfr).high());
    for (int bin = tfr.bins() - 1; bin >= 0; bin--) {
      if (peakOfBin[bin] > threshold) {
        return tfr.frequency().hz(bin);
      }
    }
    return 0;
  }
}
