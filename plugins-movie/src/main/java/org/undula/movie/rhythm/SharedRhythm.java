package org.undula.movie.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.undula.dsp.Statistics;
import org.undula.movie.Scale;

/**
 * Finds a rhythm of few cycles that many pixels share. In one pixel, four cycles cannot be told
 * from slow noise, but in a whole field they can.
 *
 * <p>Slow noise from many independent sources has a mean spectrum without a peak. Noise from a few
 * sources may have one by chance, but then shows the same pattern in space at the frequencies
 * beside the peak. A rhythm has the peak, and a pattern that is its own.
 */
final class SharedRhythm {
  private static final double FEWEST_CYCLES = 2.8;

  /** With more cycles, a pixel's own spectrum says enough about its noise. */
  static final double MOST_CYCLES = 12;

  private static final int MOST_PLACES = 4096;
  private static final int MOST_VALUES = 1 << 21;

  /** The spectrum's values for each cycle per record. */
  private static final int FINE = 4;

  /** How far the peak must rise over the white floor, and over the valleys on both its sides. */
  private static final double OVER_FLOOR = 1.5;

  private static final double OVER_VALLEYS = 2.5;

  /** How much stronger the peak's pattern must be there than between the harmonics. */
  private static final double OWN_PATTERN = 100;

  /** Within so many cycles of a line, Hann's window shows its skirt. */
  private static final double SKIRT = 1.7;

  /**
   * Over an octave, a random walk's power falls by 4, and that of smooth noise by more than this.
   */
  private static final double STEEP = 8;

  /** How far chance may lift the median spectrum of noise over that at a lower frequency. */
  private static final double RIPPLE = 2;

  private static final int FIRST = (int) (FINE * Backgrounds.SLOWEST);

  private final Scale scale;
  private final int frames;
  private final int stride;
  private final float[] taper;

  /** The tapered traces of squares of 3 x 3 pixels from all over the frame. */
  private final List<float[]> traces = new ArrayList<>();

  /** The traces' transforms, and their summed power as it was before detrending. */
  private float[][][] spectra = {};

  private double[] power = {};

  SharedRhythm(Scale scale, int frames) {
    this.scale = scale;
    this.frames = frames;
    double share =
        scale.pixels() / (double) Math.max(64, Math.min(MOST_PLACES, MOST_VALUES / frames));
    stride = (int) Math.max(3, Math.ceil(scale.height() == 1 ? share : Math.sqrt(share)));
    taper = Strip.taper(frames);
  }

  /** Keeps some traces of the strip that is held. */
  void sample(Strip strip) {
    for (int y = strip.from; y < strip.to; y++) {
      for (int x = 1;
          y % stride == Math.min(1, scale.height() - 1) && x < scale.width() - 1;
          x += stride) {
        traces.add(square(strip, x, y));
      }
    }
  }

  private float[] square(Strip strip, int x, int y) {
    float[] trace = new float[frames];
    for (int row = Math.max(0, y - 1); row <= Math.min(scale.height() - 1, y + 1); row++) {
      int at = (row - strip.top) * scale.width() + x;
      for (int t = 0; t < frames; t++) {
        trace[t] +=
            taper[t] * (strip.values[t][at - 1] + strip.values[t][at] + strip.values[t][at + 1]);
      }
    }
    return trace;
  }

  /** Works out the field's spectrum, once all strips have been sampled. */
  private void sum(Strip strip) {
    if (power.length > 0) {
      return;
    }
    int end = (int) (FINE * Math.min(frames / 2.0, 3 * MOST_CYCLES));
    spectra = new float[end + 1][][];
    power = new double[end + 1];
    float[][] byFrame = new float[frames][traces.size()];
    for (int t = 0; t < frames; t++) {
      for (int i = 0; i < traces.size(); i++) {
        byFrame[t][i] = traces.get(i)[t];
      }
    }
    for (int k = FIRST; k <= end; k++) {
      spectra[k] = transform(byFrame, k / (double) FINE);
      power[k] = Math.sqrt(overlap(spectra[k], spectra[k])) / strip.passed(k / (double) FINE);
    }
  }

  /**
   * Returns whether the field's median spectrum falls steeply without a peak before the fall. In a
   * single pixel, what detrending leaves of such noise looks like a rhythm of few cycles.
   */
  boolean isSmoothNoise(Strip strip) {
    sum(strip);
    double[] usual = new double[power.length];
    for (int k = FIRST; k < usual.length; k++) {
      float[][] parts = spectra[k];
      double[] each = new double[traces.size()];
      Arrays.setAll(
          each, i -> (double) parts[0][i] * parts[0][i] + (double) parts[1][i] * parts[1][i]);
      usual[k] = Statistics.median(each) / strip.passed(k / (double) FINE);
    }
    double valley = Double.POSITIVE_INFINITY;
    boolean steep = false;
    for (int k = FIRST; k < usual.length; k++) {
      if (usual[k] > RIPPLE * valley && STEEP * usual[k] > usual[FIRST]) {
        return false;
      }
      valley = Math.min(valley, usual[k]);
      steep |= usual[k] > STEEP * usual[Math.min(usual.length - 1, 2 * k)];
    }
    return steep;
  }

  /** Returns the rhythm's cycles per record, if it has one within a range of them. */
  OptionalDouble cycles(Strip strip, double fewest, double most) {
    sum(strip);
    int end = power.length - 1;
    double floor = Statistics.quantile(Arrays.copyOfRange(power, FIRST, end + 1), 0.2);
    int best = -1;
    for (int k = (int) Math.ceil(FINE * Math.max(FEWEST_CYCLES, fewest));
        k <= Math.min(end / 1.5, FINE * Math.min(MOST_CYCLES, most));
        k++) {
      double below = Arrays.stream(power, Math.max(FIRST, k / 2), k).min().orElseThrow();
      double above = Arrays.stream(power, k + 1, k * 3 / 2 + 1).min().orElseThrow();
      if (power[k] >= Math.max(power[k - 1], power[k + 1])
          && power[k] > OVER_FLOOR * floor
          && power[k] - floor > OVER_VALLEYS * (Math.max(below, above) - floor)
          && (best < 0 || power[k] > power[best])) {
        best = k;
      }
    }
    return best >= 0 && hasOwnPattern(spectra, best)
        ? OptionalDouble.of(best / (double) FINE)
        : OptionalDouble.empty();
  }

  private static boolean hasOwnPattern(float[][][] spectra, int peak) {
    double apart = Math.min(FINE * SKIRT, Math.floor(peak / 2.0));
    double between =
        IntStream.rangeClosed(Math.max(FIRST, peak / 2), Math.min(spectra.length - 1, 3 * peak))
            .filter(k -> Math.abs(Math.IEEEremainder(k, peak)) >= apart)
            .mapToDouble(k -> overlap(spectra[peak], spectra[k]))
            .average()
            .orElse(Double.NaN);
    return overlap(spectra[peak], spectra[peak]) > OWN_PATTERN * between;
  }

  /** Returns the real and the imaginary part of every trace at one frequency. */
  private float[][] transform(float[][] byFrame, double cycles) {
    float[][] parts = new float[2][traces.size()];
    for (int t = 0; t < frames; t++) {
      double angle = 2 * Math.PI * cycles * t / frames;
      Strip.add(byFrame[t], (float) Math.cos(angle), parts[0], traces.size());
      Strip.add(byFrame[t], (float) Math.sin(angle), parts[1], traces.size());
    }
    return parts;
  }

  /** Returns the squared size of the inner product of two patterns. */
  private static double overlap(float[][] one, float[][] other) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < one[0].length; i++) {
      re += (double) one[0][i] * other[0][i] + (double) one[1][i] * other[1][i];
      im += (double) one[0][i] * other[1][i] - (double) one[1][i] * other[0][i];
    }
    return re * re + im * im;
  }
}
