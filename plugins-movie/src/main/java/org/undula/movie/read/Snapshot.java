package org.undula.movie.read;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.undula.UndulaException;

/** A PNG, JPEG or BMP image, which is decoded whole each time that it is read. */
record Snapshot(Path path, int width, int height, int samples) implements Plane {
  static boolean isNamed(Path path) {
    return String.valueOf(path.getFileName()).matches("(?is).*\\.(png|jpe?g|bmp)");
  }

  static Snapshot of(Path path) throws IOException {
    Raster pixels = decode(path);
    return new Snapshot(
        path, pixels.getWidth(), pixels.getHeight(), pixels.getNumBands() < 3 ? 1 : 3);
  }

  private static Raster decode(Path path) throws IOException {
    BufferedImage image = ImageIO.read(path.toFile());
    if (image == null) {
      throw new UndulaException(
          path.getFileName() + " is no image that can be read. Save it as TIFF or PNG.");
    }
    return image.getRaster();
  }

  @Override
  public void read(int sample, int firstRow, int rows, float[] into) throws IOException {
    Raster pixels = decode(path);
    if (pixels.getWidth() != width
        || pixels.getHeight() != height
        || sample >= pixels.getNumBands()) {
      throw new UndulaException(
          path.getFileName()
              + " differs in size or colour from the first frame. Move it out of the folder.");
    }
    pixels.getSamples(0, firstRow, width, rows, sample, into);
  }
}
