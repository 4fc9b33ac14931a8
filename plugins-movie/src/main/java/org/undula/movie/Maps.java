package org.undula.movie;

import java.util.List;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Samples;
import org.undula.figure.Picture;

/** Results with a value for each pixel of a movie, which is NaN where there is none. */
public interface Maps extends Data {
  /** Returns the size and the calibration of the maps. */
  Scale scale();

  /**
   * Returns the maps, each on the movie. The name of a map's values, in lower case, names its file.
   */
  List<Picture> pictures();

  /** Returns a view of an image, which must not change afterwards, as the values of a map. */
  static Channel values(String name, String unit, float[] pixels) {
    return Channel.wrap(
        name,
        unit,
        new Samples() {
          @Override
          public int size() {
            return pixels.length;
          }

          @Override
          public void read(int from, double[] into, int offset, int count) {
            for (int i = 0; i < count; i++) {
              into[offset + i] = pixels[from + i];
            }
          }
        });
  }

  /** Returns values on a backdrop, to scale. */
  static Picture picture(
      Scale scale, Channel values, Channel backdrop, List<Picture.Pointer> pointers) {
    return new Picture(
        scale.width(),
        scale.pixelWidth(),
        scale.pixelHeight(),
        scale.unit(),
        values,
        backdrop,
        pointers);
  }
}
