package org.undula.movie.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.figure.Picture;
import org.undula.movie.Scale;

/**
 * Finds where waves start, by a walk round each pixel. Round a spiral's centre the phase gains a
 * whole turn, and round a source the waves go outward.
 */
final class Centres {
  static final String SPIRAL = "spiral centre";
  static final String SOURCE = "source";
  private static final int STATIONS = 16;

  /** The mean cosine between the waves and the outward direction, round a source. */
  private static final double OUTWARD = 0.8;

  private Centres() {}

  static List<Picture.Pointer> of(float[] phase, Slopes slopes, Scale scale) {
    double wavelength = 2 * Math.PI / slopes.medianSize();
    int radius =
        (int)
            Math.max(
                slopes.reach + 1,
                Math.min(wavelength / 5, Math.max(scale.width(), scale.height()) / 16.0));
    boolean line = scale.height() == 1;
    int[][] ring =
        IntStream.range(0, STATIONS)
            .filter(i -> !line || i % (STATIONS / 2) == 0)
            .mapToObj(
                i ->
                    new int[] {
                      (int) Math.round(radius * Math.cos(2 * Math.PI * i / STATIONS)),
                      (int) Math.round(radius * Math.sin(2 * Math.PI * i / STATIONS))
                    })
            .toArray(int[][]::new);
    // 1 and -1 are the spirals of either sense, and 2 is a source.
    byte[] kinds = new byte[phase.length];
    int margin = line ? 0 : radius;
    for (int y = margin; y < scale.height() - margin; y++) {
      for (int x = radius; x < scale.width() - radius; x++) {
        kinds[y * scale.width() + x] =
            (byte) kind(phase, slopes, scale.width(), y * scale.width() + x, ring);
      }
    }
    List<Picture.Pointer> centres = new ArrayList<>();
    for (int pixel = 0; pixel < kinds.length; pixel++) {
      int kind = kinds[pixel];
      if (kind != 0) {
        int[] patch = takePatch(kinds, pixel, scale.width());
        // A true centre is seen from most pixels within the ring's radius of it.
        if (patch.length >= (line ? 0.5 * radius : (kind == 2 ? 0.3 : 1.0) * radius * radius)) {
          centres.add(
              new Picture.Pointer(
                  kind == 2 ? SOURCE : SPIRAL,
                  Arrays.stream(patch).map(each -> each % scale.width()).average().orElse(0) + 0.5,
                  Arrays.stream(patch).map(each -> each / scale.width()).average().orElse(0) + 0.5,
                  0,
                  0));
        }
      }
    }
    return centres;
  }

  private static int kind(float[] phase, Slopes slopes, int width, int pixel, int[][] ring) {
    double winding = 0;
    double outward = 0;
    int last = pixel + ring[ring.length - 1][1] * width + ring[ring.length - 1][0];
    for (int[] offset : ring) {
      int at = pixel + offset[1] * width + offset[0];
      double step = Slopes.turn(phase[at] - phase[last]);
      if (!(Math.abs(step) < 0.75 * Math.PI || ring.length == 2)
          || !(slopes.size(at) > 2 * slopes.error)) {
        return 0;
      }
      winding += step;
      outward -=
          (slopes.x[at] * offset[0] + slopes.y[at] * offset[1])
              / (slopes.size(at)
                  * Math.sqrt((double) offset[0] * offset[0] + offset[1] * offset[1]));
      last = at;
    }
    return Math.abs(winding) > Math.PI
        ? (int) Math.signum(winding)
        : outward > OUTWARD * ring.length ? 2 : 0;
  }

  /** Returns the connected pixels of one kind, and clears them. */
  private static int[] takePatch(byte[] kinds, int start, int width) {
    byte kind = kinds[start];
    List<Integer> patch = new ArrayList<>(List.of(start));
    kinds[start] = 0;
    for (int i = 0; i < patch.size(); i++) {
      for (int step :
          new int[] {-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1}) {
        int next = patch.get(i) + step;
        if (next >= 0 && next < kinds.length && kinds[next] == kind) {
          kinds[next] = 0;
          patch.add(next);
        }
      }
    }
    return patch.stream().mapToInt(Integer::intValue).toArray();
  }
}
