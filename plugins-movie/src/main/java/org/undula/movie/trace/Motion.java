package org.undula.movie.trace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.dsp.SmoothTrend;
import org.undula.dsp.Statistics;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.movie.Traces;

/**
 * How far each region's picture is from its picture at rest: the mean absolute difference, as in
 * MUSCLEMOTION (Sala et al. 2018), over the pixels that change most, which are a quarter at most.
 *
 * <p>Rest is the picture that the movie returns to and stays at, so it is the frame with the most
 * others close to it. Each frame is first divided by the slow trend of the region's brightness.
 */
final class Motion {
  private static final int MOST_FRAMES = 120;
  private static final int MOST_PIXELS = 1 << 14;
  private static final int ALL_PIXELS = 1 << 18;
  private static final double AT_REST = 0.2;
  private static final double MOVING = 0.25;

  /** The deviations by which a pixel's variance must exceed that of the still ones. */
  private static final double CLEAR = 4;

  private final int[] pixels;
  private final double[] gain;
  private final float[][] samples;
  private int[] moving = {};
  private float[] rest = {};

  /** The difference that noise alone gives. */
  private double floor;

  private Motion(int[] all, int most, double[] brightness, int frames) {
    pixels =
        IntStream.range(0, Math.min(most, all.length))
            .map(i -> all[most >= all.length ? i : (int) ((long) i * all.length / most)])
            .toArray();
    gain = gain(brightness);
    samples = new float[frames][pixels.length];
  }

  /** Returns the differences as {@code [region][frame]}. */
  static double[][] of(Movie movie, Regions regions, Job job) {
    if (regions.move()) {
      throw new UndulaException(
          "Motion is measured in regions that stay in place. Give one label image for all frames.");
    }
    int frames = movie.time().size();
    int count = Math.min(MOST_FRAMES, frames);
    // Uneven steps cannot fall in time with the beat.
    int[] chosen =
        IntStream.range(0, count)
            .map(i -> count == frames ? i : (int) ((i + i * 0.618034 % 1) * frames / count))
            .toArray();
    double[][] means = Traces.means(movie, regions, job.part(0, 0.4));
    int most = Math.max(64, Math.min(MOST_PIXELS, ALL_PIXELS / means.length));
    Motion[] all =
        IntStream.range(0, means.length)
            .mapToObj(i -> new Motion(regions.pixels(i), most, means[i], count))
            .toArray(Motion[]::new);
    job.part(0.4, 0.5)
        .forEach(
            count,
            i -> {
              float[] image = movie.frame(chosen[i]);
              for (Motion region : all) {
                for (int p = 0; p < region.pixels.length; p++) {
                  region.samples[i][p] = (float) (image[region.pixels[p]] * region.gain[chosen[i]]);
                }
              }
            });
    job.part(0.5, 0.6).forEach(all.length, i -> all[i].settle());
    double[][] differences = new double[all.length][frames];
    job.part(0.6, 1)
        .forEach(
            frames,
            frame -> {
              float[] image = movie.frame(frame);
              for (int i = 0; i < all.length; i++) {
                differences[i][frame] = all[i].difference(image, frame);
              }
            });
    return differences;
  }

  /** Returns the factors that undo bleaching, unless the brightness is near 0, as in dF/F. */
  private static double[] gain(double[] brightness) {
    double mean = Statistics.mean(brightness);
    double[] filled =
        Arrays.stream(brightness).map(value -> Double.isNaN(value) ? mean : value).toArray();
    double[] fast =
        filled.length < 8 || !(mean > 0)
            ? filled
            : SmoothTrend.removed(filled, 2.0 * filled.length);
    double[] gain =
        IntStream.range(0, filled.length).mapToDouble(t -> mean / (filled[t] - fast[t])).toArray();
    if (!Arrays.stream(gain).allMatch(factor -> factor > 0.2 && factor < 5)) {
      Arrays.fill(gain, 1);
    }
    return gain;
  }

  private void settle() {
    float[][] whole =
        Arrays.stream(samples)
            .filter(frame -> IntStream.range(0, frame.length).anyMatch(p -> !Float.isNaN(frame[p])))
            .toArray(float[][]::new);
    double[] change =
        IntStream.range(0, pixels.length).mapToDouble(p -> deviation(whole, p)).toArray();
    // A small cell in a large field would drown in the noise of the pixels round it.
    double still = Statistics.median(change);
    double clear = still + CLEAR * (still - Statistics.quantile(change, 0.16));
    boolean standsOut = Statistics.quantile(change, 0.998) > 2 * clear - still;
    double least = Math.max(Statistics.quantile(change, 1 - MOVING), standsOut ? clear : 0);
    moving = IntStream.range(0, pixels.length).filter(p -> change[p] >= least).toArray();
    if (whole.length < 2 || moving.length == 0) {
      moving = new int[0];
      return;
    }
    double[][] apart = new double[whole.length][whole.length];
    for (int a = 0; a < whole.length; a++) {
      for (int b = 0; b < a; b++) {
        for (int p : moving) {
          apart[a][b] += Math.abs(whole[a][p] - whole[b][p]);
        }
        apart[b][a] = apart[a][b];
      }
    }
    double[] reach =
        Arrays.stream(apart).mapToDouble(row -> Statistics.quantile(row, AT_REST)).toArray();
    int centre =
        IntStream.range(0, reach.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> reach[i]))
            .orElse(0);
    int[] resting =
        IntStream.range(0, whole.length).filter(i -> apart[centre][i] <= reach[centre]).toArray();
    rest = new float[pixels.length];
    for (int frame : resting) {
      for (int p : moving) {
        rest[p] += whole[frame][p] / resting.length;
      }
    }
    // Two noisy frames differ by the root of 2 times more than one does from the truth.
    floor = reach[centre] / moving.length / Math.sqrt(2);
  }

  private static double deviation(float[][] frames, int pixel) {
    double sum = 0;
    double squares = 0;
    for (float[] frame : frames) {
      double value = frame[pixel] - frames[0][pixel];
      sum += value;
      squares += value * value;
    }
    return squares - sum * sum / frames.length;
  }

  /**
   * Frames that make up the rest are nearer to it than noise allows, so the floor holds them up.
   */
  private double difference(float[] image, int frame) {
    double sum = 0;
    for (int p : moving) {
      sum += Math.abs(image[pixels[p]] * gain[frame] - rest[p]);
    }
    return Math.max(floor, sum / moving.length);
  }
}
