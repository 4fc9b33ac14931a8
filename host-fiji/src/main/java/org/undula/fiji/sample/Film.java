package org.undula.fiji.sample;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Films a made-up scene with the noise of a camera. */
final class Film {
  /** The light at a pixel in a frame, from 0 to 255. */
  @FunctionalInterface
  interface Scene {
    double light(int column, int row, int frame);
  }

  private Film() {}

  static ImagePlus of(
      int width, int height, int frames, double seconds, double microns, Scene scene) {
    ImageStack stack = new ImageStack(width, height);
    Random noise = new Random(1);
    for (int frame = 0; frame < frames; frame++) {
      byte[] pixels = new byte[width * height];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] =
            (byte)
                Math.max(
                    0,
                    Math.round(
                        scene.light(i % width, i / width, frame) + 6 * noise.nextGaussian()));
      }
      stack.addSlice("", pixels);
    }
    ImagePlus movie = calibrated(new ImagePlus("movie", stack), microns);
    movie.setDimensions(1, 1, frames);
    movie.getCalibration().frameInterval = seconds;
    return movie;
  }

  static ImagePlus calibrated(ImagePlus image, double microns) {
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = microns;
    calibration.pixelHeight = microns;
    calibration.setUnit("micron");
    return image;
  }

  static void write(ImagePlus image, Path file) throws IOException {
    Files.write(file, new FileSaver(image).serialize());
  }
}
