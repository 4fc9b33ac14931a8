package org.undula.fiji.sample;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Twelve round cells in three rows, numbered as one reads, of which nine have a daily rhythm. */
final class Dish {
  private static final int COLUMNS = 4;
  private static final int ROWS = 3;
  private static final int SPACING = 24;
  private static final int RADIUS = 8;
  private static final int RHYTHMIC = 9;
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
    return calibrated(new ImagePlus("labels", labels));
  }

  static ImagePlus movie() {
    ImagePlus labels = labels();
    byte[] cells = (byte[]) labels.getProcessor().getPixels();
    ImageStack stack = new ImageStack(labels.getWidth(), labels.getHeight());
    Random noise = new Random(1);
    for (int hour = 0; hour < HOURS; hour++) {
      byte[] pixels = new byte[cells.length];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] =
            (byte) Math.max(0, Math.round(light(cells[i], hour) + 6 * noise.nextGaussian()));
      }
      stack.addSlice("", pixels);
    }
    ImagePlus movie = calibrated(new ImagePlus("movie", stack));
    movie.setDimensions(1, 1, HOURS);
    movie.getCalibration().frameInterval = 3600;
    return movie;
  }

  private static double light(int cell, int hour) {
    if (cell == 0) {
      return 30;
    }
    double periodHours = 22 + 0.5 * (cell - 1);
    return 130 + (cell <= RHYTHMIC ? 50 * Math.cos(2 * Math.PI * (hour - 6) / periodHours) : 0);
  }

  private static ImagePlus calibrated(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = 2;
    calibration.pixelHeight = 2;
    calibration.setUnit("micron");
    return image;
  }

  static void write(ImagePlus image, Path file) throws IOException {
    Files.write(file, new FileSaver(image).serialize());
  }
}
