package org.undula.movie;

import org.undula.UndulaException;

/**
 * The size of an image and of its pixels.
 *
 * @param width the pixels from left to right
 * @param height the pixels from the top down
 * @param pixelWidth the width of a pixel, in the unit
 * @param pixelHeight the height of a pixel, in the unit
 * @param unit such as "µm", or {@value #PIXEL}
 * @param xOrigin the pixels to the left of x = 0
 * @param yOrigin the pixels above y = 0
 */
public record Scale(
    int width,
    int height,
    double pixelWidth,
    double pixelHeight,
    String unit,
    double xOrigin,
    double yOrigin) {
  /** The unit of an image without a calibration. */
  public static final String PIXEL = "pixel";

  /** Checks the sizes, and gives the micrometre one spelling. */
  public Scale {
    if (width < 1 || height < 1 || (long) width * height > 1 << 28) {
      throw new UndulaException(
          "A frame of "
              + width
              + " x "
              + height
              + " pixels cannot be analysed. Crop or bin the movie.");
    }
    if (!(pixelWidth > 0 && pixelHeight > 0 && Double.isFinite(pixelWidth * pixelHeight))) {
      throw new UndulaException(
          "The size of a pixel must be a positive number. Correct the calibration.");
    }
    unit = unit.matches("microns?|um|[µμ]m") ? "µm" : unit.matches("|pixels") ? PIXEL : unit;
  }

  /** Returns the scale of an image without a calibration. */
  public static Scale ofPixels(int width, int height) {
    return new Scale(width, height, 1, 1, PIXEL, 0, 0);
  }

  /** Returns this scale with square pixels of a size. */
  public Scale withPixelSize(double size, String newUnit) {
    return new Scale(width, height, size, size, newUnit, xOrigin, yOrigin);
  }

  /** Returns the number of pixels in a frame. */
  public int pixels() {
    return width * height;
  }

  /** Returns the place of the middle of a column, counted from 0, as ImageJ measures it. */
  public double x(double column) {
    return (column + 0.5 - xOrigin) * pixelWidth;
  }

  /** Returns the place of the middle of a row, counted from 0, as ImageJ measures it. */
  public double y(double row) {
    return (row + 0.5 - yOrigin) * pixelHeight;
  }

  /** Returns the size in words, as in "512 x 256 pixels". */
  public String size() {
    return width + " x " + height + " pixels";
  }
}
