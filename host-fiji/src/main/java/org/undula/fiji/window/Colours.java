package org.undula.fiji.window;

import ij.process.FloatProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.function.IntUnaryOperator;
import org.undula.data.Tfr;
import org.undula.figure.ColourScale;

/** The look-up tables and contrast of Undula's images, and the colours of its lines. */
public final class Colours {
  /** The palette of Okabe and Ito, which stays distinct with any colour vision. */
  private static final int[] LINES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999
  };

  private Colours() {}

  /** Returns the table for magnitudes, which figures use too. */
  public static LUT rising() {
    return table(level -> ColourScale.rgb(level / 255.0));
  }

  /** Returns the table for phases: hues that end where they start, after black for blank pixels. */
  public static LUT cyclic() {
    return table(level -> level == 0 ? 0 : Color.HSBtoRGB(level / 255f, 0.7f, 0.9f));
  }

  static Color line(int index) {
    return new Color(LINES[index % LINES.length]);
  }

  /** Returns the table that gives each level from 0 to 255 a colour, as 0xRRGGBB. */
  public static LUT table(IntUnaryOperator rgbOfLevel) {
    byte[][] planes = new byte[3][256];
    for (int level = 0; level < 256; level++) {
      for (int plane = 0; plane < 3; plane++) {
        planes[plane][level] = (byte) (rgbOfLevel.applyAsInt(level) >> (16 - 8 * plane));
      }
    }
    return new LUT(planes[0], planes[1], planes[2]);
  }

  /** Sets the table and the contrast. ImageJ's contrast is linear, so magnitudes start at 0. */
  static void forTfr(FloatProcessor pixels, Tfr pictured) {
    ColourScale scale = ColourScale.of(pictured);
    pixels.setLut(rising());
    pixels.setMinAndMax(scale.logarithmic() ? 0 : scale.low(), scale.high());
  }
}
