package org.undula.movie;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.TimeAxis;
import org.undula.testkit.TestUndula;

/** Made-up movies at one frame a second. */
final class Scenes {
  static final double TURN = 2 * Math.PI;
  static final UndulaService UNDULA = TestUndula.service();

  @FunctionalInterface
  interface Light {
    double at(int x, int y, int t);
  }

  private Scenes() {}

  /** Films a channel of each light, with Gaussian noise. */
  static Movie film(int width, int height, int frames, double noise, Light... channels) {
    Random random = new Random(1);
    float[][][] pixels = new float[channels.length][frames][width * height];
    for (int c = 0; c < channels.length; c++) {
      for (int t = 0; t < frames; t++) {
        for (int i = 0; i < width * height; i++) {
          pixels[c][t][i] =
              (float) (channels[c].at(i % width, i / width, t) + noise * random.nextGaussian());
        }
      }
    }
    return new Movie(
            (channel, frame, firstRow, rows, into) ->
                System.arraycopy(pixels[channel][frame], firstRow * width, into, 0, rows * width),
            Scale.ofPixels(width, height),
            new TimeAxis(0, 1, frames))
        .withChannel(0, channels.length);
  }

  /**
   * Returns noise of unit variance for 36 x 36 pixels, blurred in time and alike within squares.
   */
  static Light smoothNoise(int frames, double blur, int square) {
    Random random = new Random(frames);
    int reach = (int) (6 * blur);
    double[][] white = new double[36 * 36][frames + 2 * reach];
    for (double[] trace : white) {
      Arrays.setAll(trace, t -> random.nextGaussian());
    }
    return (x, y, t) -> {
      double sum = 0;
      for (int lag = -reach; lag <= reach; lag++) {
        sum +=
            Math.exp(-lag * lag / (2 * blur * blur))
                * white[y / square * 36 + x / square][t + reach + lag];
      }
      return 100 + sum / Math.sqrt(blur * Math.sqrt(Math.PI));
    };
  }

  static double summary(Result result, String column) {
    return result.table("summary").column(column).number(0);
  }

  static void assertRefused(String words, Executable action) {
    String message = assertThrows(UndulaException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }
}
