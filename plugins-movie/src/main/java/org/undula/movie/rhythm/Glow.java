package org.undula.movie.rhythm;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;

/**
 * Finds the faint rhythm that a whole field shares, beside a strong one in a part of it: light that
 * the tissue scatters, or the flicker of the lamp.
 */
final class Glow {
  /** Faint is less than this share of the strongest amplitudes. */
  private static final double FAINT = 0.1;

  /** The share of the frame that must be faint and in step. */
  private static final double WIDE = 0.1;

  /** Lamps flicker by less than this share of their brightness. */
  private static final double FLICKER = 0.02;

  private static final double IN_STEP = 0.7;

  private Glow() {}

  /** Returns the pixels that show only the glow. Frequencies are in cycles per frame. */
  static int[] find(float[] frequency, float[] amplitude, float[] phase, float[] mean, int frames) {
    int[] active =
        IntStream.range(0, frequency.length).filter(pixel -> frequency[pixel] > 0).toArray();
    double limit = FAINT * quantile(active, pixel -> amplitude[pixel], 0.995);
    int[] faint = Arrays.stream(active).filter(pixel -> amplitude[pixel] < limit).toArray();
    double common = quantile(faint, pixel -> frequency[pixel], 0.5);
    double tolerance = Math.max(0.1 * common, 1.0 / frames);
    int[] glow =
        Arrays.stream(faint)
            .filter(pixel -> Math.abs(frequency[pixel] - common) < tolerance)
            .toArray();
    double agreement =
        Math.hypot(
            Arrays.stream(glow).mapToDouble(pixel -> Math.cos(phase[pixel])).sum(),
            Arrays.stream(glow).mapToDouble(pixel -> Math.sin(phase[pixel])).sum());
    double strong =
        quantile(
            Arrays.stream(active).filter(pixel -> amplitude[pixel] >= 3 * limit).toArray(),
            pixel -> frequency[pixel],
            0.5);
    boolean explained =
        Math.abs(strong - common) < tolerance
            || quantile(glow, pixel -> amplitude[pixel] / Math.abs(mean[pixel]), 0.5) < FLICKER;
    return glow.length > WIDE * frequency.length && agreement > IN_STEP * glow.length && explained
        ? faint
        : new int[0];
  }

  private static double quantile(int[] pixels, IntToDoubleFunction value, double share) {
    return Statistics.quantile(Arrays.stream(pixels).mapToDouble(value).toArray(), share);
  }
}
