package org.undula.fiji.sample;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;

/** Twelve round cells in three rows, numbered as one reads, of which nine have a daily rhythm. */
final class Dish {
  private static final int COLUMNS = 4;
  private static final int ROWS = 3;
  private static final int SPACING = 24;
  private static final int RADIUS = 8;
  private static final int RHYTHMIC = 9;
  private static final double MICRONS = 2;
  private static final int HOURS = 6 * 24;

  private Dish() {}

  static ImagePlus labels() {
    ByteProcessor labels = new ByteProcessor(COLUMNS * SPACING, ROWS * SPACING);
    for (int y = 0; y < labels.getHeight(); y++) {
      for (int x = 0; x < labels.getWidth(); x++) {
        double centre = (SPACING - 1) / 2.0;
        if (Math.hypot(x % SPACING - centre, y % SPACING - centre) <= RADIUS) {
          labels.set(x, y, 1 + x / SPACING + COLUMNS * (y / SPACING));
        }
      }
    }
    labels.setMinAndMax(0, COLUMNS * ROWS);
    return Film.calibrated(new ImagePlus("labels", labels), MICRONS);
  }

  static ImagePlus movie() {
    ImageProcessor cells = labels().getProcessor();
    return Film.of(
        cells.getWidth(),
        cells.getHeight(),
        HOURS,
        3600,
        MICRONS,
        (x, y, hour) -> light(cells.get(x, y), hour));
  }

  private static double light(int cell, int hour) {
    if (cell == 0) {
      return 30;
    }
    double periodHours = 22 + 0.5 * (cell - 1);
    return 130 + (cell <= RHYTHMIC ? 50 * Math.cos(2 * Math.PI * (hour - 6) / periodHours) : 0);
  }
}
