package org.undula.fiji.window;

import ij.process.FloatProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import org.undula.data.Quantity;

/** The look-up tables and contrast of Undula's images, and the colours of its lines. */
public final class Colours {
  /** Stops of the inferno map (Smith and van der Walt, 2015), whose lightness rises evenly. */
  private static final int[] INFERNO = {
    0x000004, 0x1f0c48, 0x550f6d, 0x88226a, 0xba3655, 0xe35933, 0xf98e09, 0xf9cb35, 0xfcffa4
  };

  /** Hues that end where they start, for angles. */
  private static final int[] CIRCLE = {
    0xe04040, 0xd0c030, 0x40b050, 0x30c0d0, 0x5060e0, 0xd050d0, 0xe04040
  };

  /** The palette of Okabe and Ito, which stays distinct with any colour vision. */
  private static final int[] LINES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999
  };

  private static final double DECIBEL_RANGE = 60;

  private Colours() {}

  /** Returns the table for magnitudes. */
  public static LUT rising() {
    return through(INFERNO);
  }

  /** Returns the table for phases. */
  public static LUT cyclic() {
    return through(CIRCLE);
  }

  static Color line(int index) {
    return new Color(LINES[index % LINES.length]);
  }

  private static LUT through(int[] stops) {
    byte[][] planes = new byte[3][256];
    for (int level = 0; level < 256; level++) {
      double position = level / 255.0 * (stops.length - 1);
      int below = Math.min(stops.length - 2, (int) position);
      for (int plane = 0; plane < 3; plane++) {
        int from = (stops[below] >> (16 - 8 * plane)) & 0xff;
        int to = (stops[below + 1] >> (16 - 8 * plane)) & 0xff;
        planes[plane][level] = (byte) Math.round(from + (position - below) * (to - from));
      }
    }
    return new LUT(planes[0], planes[1], planes[2]);
  }

  /**
   * Sets the table and the contrast. The top is what the strongest cell reaches in nine frames of
   * ten: a percentile of all cells would lie in the noise of a squeezed TFR, and the maximum would
   * let one artefact darken the rest.
   */
  static void forTfr(FloatProcessor pixels, Quantity quantity) {
    int width = pixels.getWidth();
    float[] values = (float[]) pixels.getPixels();
    double[] peaks = new double[width];
    Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
    double lowest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < values.length; row += width) {
      for (int x = 0; x < width; x++) {
        if (Float.isFinite(values[row + x])) {
          peaks[x] = Math.max(peaks[x], values[row + x]);
          lowest = Math.min(lowest, values[row + x]);
        }
      }
    }
    double floor = lowest;
    double[] sorted = Arrays.stream(peaks).filter(peak -> peak > floor).sorted().toArray();
    pixels.setLut(rising());
    if (sorted.length == 0) {
      pixels.resetMinAndMax();
      return;
    }
    double top = sorted[(int) (0.9 * sorted.length)];
    pixels.setMinAndMax(
        switch (quantity) {
          case AMPLITUDE, POWER -> 0;
          case DECIBELS -> Math.max(lowest, top - DECIBEL_RANGE);
          case OTHER -> lowest;
        },
        top);
  }
}
