package org.undula.movie.wave;

import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.dsp.Statistics;
import org.undula.movie.Scale;

/**
 * The slope of the phase at each pixel, in radians per pixel. It is the angle of the summed turns
 * between neighbours within a square, so the phase is never unwrapped.
 */
final class Slopes {
  /** The square grows until noise is less than this share of the slope. */
  private static final double PRECISION = 0.06;

  private static final int NARROWEST = 2;

  final float[] x;
  final float[] y;

  /** Half the side of the square. */
  final int reach;

  /** The standard error of either slope. */
  final double error;

  private final Scale scale;
  private final float[] phase;

  private Slopes(float[] phase, Scale scale, int reach, double phaseNoise) {
    this.phase = phase;
    this.scale = scale;
    this.reach = reach;
    x = along(1, 0);
    y = scale.height() == 1 ? new float[phase.length] : along(0, 1);
    // Along a row the turns add up to the difference of its ends, and the rows average.
    int side = 2 * reach + 1;
    error = phaseNoise * Math.sqrt(2.0 / Math.min(side, scale.height())) / side;
  }

  static Slopes of(float[] phase, Scale scale, Job job) {
    double noise = noise(phase, scale);
    double active =
        (double)
            IntStream.range(0, phase.length).filter(pixel -> !Float.isNaN(phase[pixel])).count();
    double extent = scale.height() == 1 ? active : Math.sqrt(active);
    Slopes slopes = new Slopes(phase, scale, NARROWEST, noise);
    while (slopes.error > PRECISION * slopes.medianSize() && 8 * slopes.reach < extent) {
      job.checkCancelled();
      slopes = new Slopes(phase, scale, (int) Math.ceil(1.5 * slopes.reach), noise);
    }
    return slopes;
  }

  /** Returns the noise of one pixel's phase, from the median of its second differences. */
  private static double noise(float[] phase, Scale scale) {
    double bend =
        Statistics.median(
            IntStream.range(0, phase.length - 2)
                .filter(pixel -> pixel % scale.width() < scale.width() - 2)
                .mapToDouble(
                    pixel ->
                        Math.abs(turn(phase[pixel] - 2.0 * phase[pixel + 1] + phase[pixel + 2])))
                .toArray());
    return Double.isNaN(bend) ? 0 : bend / (0.6745 * Math.sqrt(6));
  }

  /** Brings an angle to between -pi and pi. */
  static double turn(double radians) {
    return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
  }

  double size(int pixel) {
    return Math.sqrt(x[pixel] * x[pixel] + y[pixel] * y[pixel]);
  }

  double medianSize() {
    return Statistics.median(IntStream.range(0, phase.length).mapToDouble(this::size).toArray());
  }

  private float[] along(int dx, int dy) {
    float[] re = new float[phase.length];
    float[] im = new float[phase.length];
    int step = dy * scale.width() + dx;
    for (int pixel = 0; pixel + step < phase.length; pixel++) {
      double turn = phase[pixel + step] - phase[pixel];
      if (!Double.isNaN(turn) && pixel % scale.width() + dx < scale.width()) {
        // Half to each of the two pixels keeps the square centred.
        float cos = (float) Math.cos(turn);
        float sin = (float) Math.sin(turn);
        re[pixel] += cos;
        re[pixel + step] += cos;
        im[pixel] += sin;
        im[pixel + step] += sin;
      }
    }
    sumSquares(re, scale, reach);
    sumSquares(im, scale, reach);
    for (int pixel = 0; pixel < phase.length; pixel++) {
      re[pixel] =
          Float.isNaN(phase[pixel]) || Math.abs(re[pixel]) + Math.abs(im[pixel]) < 1
              ? Float.NaN
              : (float) Math.atan2(im[pixel], re[pixel]);
    }
    return re;
  }

  /** Replaces each value by the sum over the square round it. */
  static void sumSquares(float[] image, Scale scale, int reach) {
    double[] running = new double[Math.max(scale.width(), scale.height()) + 1];
    for (int row = 0; row < scale.height(); row++) {
      sumLine(image, row * scale.width(), 1, scale.width(), reach, running);
    }
    for (int column = 0; column < scale.width(); column++) {
      sumLine(image, column, scale.width(), scale.height(), reach, running);
    }
  }

  private static void sumLine(
      float[] image, int first, int step, int count, int reach, double[] running) {
    for (int i = 0; i < count; i++) {
      running[i + 1] = running[i] + image[first + i * step];
    }
    for (int i = 0; i < count; i++) {
      image[first + i * step] =
          (float) (running[Math.min(count, i + reach + 1)] - running[Math.max(0, i - reach)]);
    }
  }
}
