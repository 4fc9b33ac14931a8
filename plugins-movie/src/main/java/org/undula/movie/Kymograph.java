package org.undula.movie;

/** Turns an image of place by time into the frames of a movie that is one pixel high. */
public final class Kymograph {
  private Kymograph() {}

  /** Returns the scale of the line, given whether time runs down the image or to its right. */
  public static Scale line(Scale image, boolean down) {
    double size = down ? image.pixelWidth() : image.pixelHeight();
    return Scale.ofPixels(down ? image.width() : image.height(), 1)
        .withPixelSize(size, image.unit());
  }

  /** Returns each row, or each column, of the first frame of an image as a frame of its own. */
  public static Movie.Frames frames(Movie.Frames image, Scale scale, int channels, boolean down) {
    float[][] pixels = new float[channels][scale.pixels()];
    for (int channel = 0; channel < channels; channel++) {
      image.read(channel, 0, 0, scale.height(), pixels[channel]);
    }
    int length = line(scale, down).width();
    return (channel, frame, firstRow, rows, into) -> {
      for (int i = 0; i < length; i++) {
        into[i] = pixels[channel][down ? frame * scale.width() + i : i * scale.width() + frame];
      }
    };
  }
}
