package org.undula.figure;

import java.util.List;
import org.undula.data.Channel;

/**
 * Values at their places in an image, for {@link Panel#map}.
 *
 * @param columns the pixels in a row
 * @param pixelWidth the width of a pixel, in the unit
 * @param pixelHeight the height of a pixel, in the unit
 * @param unit that of the scale bar, such as "µm"
 * @param values a value for each pixel, row by row from the top, with the colour bar's name and
 *     unit
 * @param backdrop what shows in grey where a value is missing
 * @param pointers the arrows and marked spots
 */
public record Picture(
    int columns,
    double pixelWidth,
    double pixelHeight,
    String unit,
    Channel values,
    Channel backdrop,
    List<Pointer> pointers) {
  /** An arrow, in pixels from the top left corner. One without a length is a labelled spot. */
  public record Pointer(String label, double x, double y, double dx, double dy) {}

  /** Checks the sizes. */
  public Picture {
    if (columns < 1 || values.size() % columns != 0 || backdrop.size() != values.size()) {
      throw new IllegalArgumentException("The values and the backdrop must fill the same rows.");
    }
    pointers = List.copyOf(pointers);
  }

  /** Returns the number of rows. */
  public int rows() {
    return values.size() / columns;
  }

  /** Returns the colours of the values: cyclic for rad and °, and else over at least a tenth. */
  public ColourScale colours() {
    if (values.unit().equals("rad") || values.unit().equals("°")) {
      return values.unit().equals("°")
          ? new ColourScale(0, 360, false, ColourMap.CYCLIC)
          : new ColourScale(-Math.PI, Math.PI, false);
    }
    double[] ends = values.quantiles(0.02, 0.98);
    // Without a least span, the noise in a uniform map would look like a pattern.
    double margin = Math.max(0, 0.05 * Math.abs(ends[1]) - (ends[1] - ends[0]) / 2);
    Axis range = Axis.around(ends[0] - margin, ends[1] + margin, 0);
    return new ColourScale(range.low(), range.high(), false, ColourMap.OCEAN);
  }
}
