package org.undula.figure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/**
 * The colours of a TFR's values, with a contrast worked out from them. Magnitudes get a logarithmic
 * scale from the background up to the strongest cells, so that weak harmonics show beside a strong
 * fundamental.
 *
 * @param low the value at the dark end
 * @param high the value at the bright end
 * @param logarithmic whether equal ratios, rather than differences, get equal steps of colour
 */
public record ColourScale(double low, double high, boolean logarithmic) {
  /** The number of colours. */
  public static final int COLOURS = 256;

  private static final int MAX_SAMPLES = 20_000;
  private static final int MAX_REACH = 12;
  private static final double MIN_DECIBELS = 20;
  private static final double MAX_DECIBELS = 46;
  private static final int[] MAP =
      IntStream.range(0, COLOURS).map(i -> mix(i / (COLOURS - 1.0))).toArray();

  private static final int[] CIRCLE =
      IntStream.range(0, COLOURS).map(i -> turn(i / (COLOURS - 1.0))).toArray();
  private static final ColourScale ANGLES = new ColourScale(-Math.PI, Math.PI, false);

  /** Works out the scale of a TFR. For one that is not in memory, pass its {@link Overview}. */
  public static ColourScale of(Tfr tfr) {
    return of(tfr, new Span(0, tfr.bins()));
  }

  /** Works out the scale of some of a TFR's bins. */
  public static ColourScale of(Tfr tfr, Span bins) {
    if (tfr.quantity() == Quantity.OTHER && tfr.unit().equals("rad")) {
      return ANGLES;
    }
    Span band = clearOfOffset(tfr, bins);
    float[] sorted = sample(tfr, band);
    boolean magnitudes = tfr.quantity() == Quantity.AMPLITUDE || tfr.quantity() == Quantity.POWER;
    if (sorted.length == 0) {
      return new ColourScale(0, 1, false);
    }
    double largest = sorted[sorted.length - 1];
    if (tfr.quantity() == Quantity.OTHER || (magnitudes && !(largest > 0))) {
      // A share, such as a coherence, gets the same colours in every figure.
      if (sorted[0] >= 0 && largest > 0.5 && largest <= 1.0001) {
        return new ColourScale(0, 1, false);
      }
      double low = quantile(sorted, 0.01);
      double high = quantile(sorted, 0.99);
      return high > low
          ? new ColourScale(low, high, false)
          : new ColourScale(
              sorted[0],
              largest > sorted[0] ? largest : largest + Math.max(1, Math.abs(largest)),
              false);
    }
    // The top follows each frame's peak, since a squeezed ridge fills too few cells for a quantile
    // of all.
    float[] peaks = peaks(tfr, band);
    double high = Math.max(quantile(peaks, 0.9), quantile(sorted, 0.999));
    double strongest = peaks[peaks.length - 1];
    double background = quantile(sorted, 0.5);
    if (!magnitudes) {
      high = Math.max(high, strongest - MAX_DECIBELS);
      return new ColourScale(
          Math.max(high - MAX_DECIBELS, Math.min(high - MIN_DECIBELS, background)), high, false);
    }
    double decibelsPerDecade = tfr.quantity() == Quantity.POWER ? 10 : 20;
    double widest = Math.pow(10, MAX_DECIBELS / decibelsPerDecade);
    high = Math.max(high, strongest / widest);
    return new ColourScale(
        Math.max(
            high / widest,
            Math.min(high / Math.pow(10, MIN_DECIBELS / decibelsPerDecade), background)),
        high,
        true);
  }

  /** Returns where a value lies on the scale, from 0 to 1, or NaN for NaN. */
  public double position(double value) {
    if (value <= low) {
      return 0;
    }
    return Math.min(
        1,
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
  }

  /** Returns whether the values are angles, so that both ends of the scale are one. */
  public boolean isCyclic() {
    return low == -Math.PI && high == Math.PI;
  }

  /**
   * Returns this scale's colour at a position: that of {@link #rgb}, or for angles one from a
   * closed circle of hues.
   */
  public int colour(double position) {
    return isCyclic() ? CIRCLE[(int) (position * (COLOURS - 1) + 0.5)] : rgb(position);
  }

  /**
   * Returns the colour, as 0xRRGGBB, at a position from 0 to 1. Perceived lightness rises evenly
   * with it, so it also reads in grey.
   */
  public static int rgb(double position) {
    return MAP[(int) (position * (COLOURS - 1) + 0.5)];
  }

  /**
   * An offset or a drift is often the strongest thing in a signal, so the bins that it reaches do
   * not set the contrast.
   */
  private static Span clearOfOffset(Tfr tfr, Span bins) {
    int bin = bins.from();
    while (bin < bins.from() + bins.size() / 5
        && tfr.frequency().scale() == FrequencyAxis.Scale.LINEAR
        && tfr.frequency().hz(bin) < 3 * tfr.frequencySpreadHz(bin)) {
      bin++;
    }
    return new Span(bin, bins.to());
  }

  /** Returns cells spread over the whole TFR, without the missing ones, in order. */
  private static float[] sample(Tfr tfr, Span band) {
    int bins = band.size();
    long cells = (long) tfr.frames() * bins;
    float[] values = new float[(int) Math.min(cells, MAX_SAMPLES)];
    for (int i = 0; i < values.length; i++) {
      // Steps of the golden ratio meet every band equally often, whatever the number of bins.
      int bin = cells == values.length ? i % bins : (int) (i * 0.6180339887498949 % 1 * bins);
      values[i] =
          level(tfr, (int) ((long) i * tfr.frames() / values.length), band.from() + bin, band);
    }
    return sortedFinite(values);
  }

  /**
   * Squeezing gathers noise into threads with zeros between them, so there the level is that of the
   * nearest thread.
   */
  private static float level(Tfr tfr, int frame, int bin, Span band) {
    int reach =
        tfr.isSqueezed()
            ? (int)
                Math.min(
                    MAX_REACH, Math.ceil(tfr.frequencySpreadHz(bin) / tfr.frequency().widthHz(bin)))
            : 0;
    TfrBlock block = tfr.blockAt(frame);
    float largest = Float.NEGATIVE_INFINITY;
    for (int near = Math.max(band.from(), bin - reach);
        near < Math.min(band.to(), bin + reach + 1);
        near++) {
      largest = Math.max(largest, block.value(frame - block.firstFrame(), near));
    }
    return largest;
  }

  private static float[] peaks(Tfr tfr, Span band) {
    float[] peaks = new float[tfr.frames()];
    float[] row = new float[Math.min(tfr.frames(), tfr.blockFrames())];
    Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
    for (int index = 0; index < tfr.blockCount(); index++) {
      TfrBlock block = tfr.block(index);
      for (int bin = band.from(); bin < band.to(); bin++) {
        block.readValues(bin, row, 0);
        for (int frame = 0; frame < block.frames(); frame++) {
          if (row[frame] > peaks[block.firstFrame() + frame]
              && row[frame] < Float.POSITIVE_INFINITY) {
            peaks[block.firstFrame() + frame] = row[frame];
          }
        }
      }
    }
    return sortedFinite(peaks);
  }

  private static float[] sortedFinite(float[] values) {
    int count = 0;
    for (float value : values) {
      if (Float.isFinite(value)) {
        values[count++] = value;
      }
    }
    Arrays.sort(values, 0, count);
    return Arrays.copyOf(values, count);
  }

  private static double quantile(float[] sorted, double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /**
   * Follows a spiral from black through violet and orange to pale yellow in the Oklab space of
   * Ottosson (2020).
   */
  private static int mix(double position) {
    double lightness = 0.17 + 0.81 * position;
    double chroma = 0.03 + 0.05 * position + 0.125 * Math.pow(Math.sin(Math.PI * position), 0.9);
    double hue = Math.toRadians(275 + 190 * Math.pow(position, 1.25));
    return fromOklab(lightness, chroma, hue);
  }

  /** Goes once around the hues, light for 0 and dark for half a turn. */
  private static int turn(double position) {
    double angle = 2 * Math.PI * (position - 0.5);
    return fromOklab(0.64 + 0.24 * Math.cos(angle), 0.11, Math.toRadians(110) - angle);
  }

  private static int fromOklab(double lightness, double chroma, double hue) {
    double a = chroma * Math.cos(hue);
    double b = chroma * Math.sin(hue);
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16
        | encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8
        | encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int encode(double linear) {
    double light = Math.max(0, Math.min(1, linear));
    return (int)
        Math.round(
            255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055));
  }
}
