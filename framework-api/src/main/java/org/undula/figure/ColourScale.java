package org.undula.figure;

import java.util.Arrays;
import java.util.Set;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/**
 * The colours of a TFR's values, with a contrast worked out from them. Magnitudes get a logarithmic
 * scale from the background up to the strongest cells, so that weak harmonics show beside a strong
 * fundamental. Values with a sign, such as a change from a baseline, get a diverging scale with 0
 * in its middle.
 *
 * @param low the value at the low end
 * @param high the value at the high end
 * @param logarithmic whether equal ratios, rather than differences, get equal steps of colour
 * @param map the colours from the low end to the high
 */
public record ColourScale(double low, double high, boolean logarithmic, ColourMap map) {
  /** The number of colours. */
  public static final int COLOURS = 256;

  private static final int MAX_SAMPLES = 20_000;
  private static final int MAX_REACH = 12;
  private static final double MIN_DECIBELS = 20;
  private static final double MAX_DECIBELS = 46;
  private static final Set<String> CHANGES = Set.of("dB", "%", "z", "SD");
  private static final ColourScale ANGLES = new ColourScale(-Math.PI, Math.PI, false);

  /** Creates a scale in the standard colours, or in cyclic ones if it runs from -π to π. */
  public ColourScale(double low, double high, boolean logarithmic) {
    this(
        low,
        high,
        logarithmic,
        low == -Math.PI && high == Math.PI ? ColourMap.CYCLIC : ColourMap.FIRE);
  }

  /** Works out the scale of a TFR. For one that is not in memory, pass its {@code Overview}. */
  public static ColourScale of(Tfr tfr) {
    return of(tfr, new Span(0, tfr.bins()));
  }

  /** Works out the scale of some of a TFR's bins. */
  public static ColourScale of(Tfr tfr, Span bins) {
    Span band = clearOfOffset(tfr, bins);
    float[] sorted = sample(tfr, band);
    boolean magnitudes = tfr.quantity() == Quantity.AMPLITUDE || tfr.quantity() == Quantity.POWER;
    if (tfr.quantity() == Quantity.OTHER) {
      return ofValues(sorted, tfr.unit());
    }
    if (sorted.length == 0 || (magnitudes && !(sorted[sorted.length - 1] > 0))) {
      return ofValues(sorted, "");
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

  /**
   * Works out a linear scale for any values, such as those of a raster. It is diverging if they
   * have both signs or are in dB, % or z, and cyclic if they are in rad.
   */
  public static ColourScale ofValues(float[] values, String unit) {
    if (unit.equals("rad")) {
      return ANGLES;
    }
    float[] sorted = sortedFinite(values.clone());
    if (sorted.length == 0) {
      return new ColourScale(0, 1, false);
    }
    double largest = sorted[sorted.length - 1];
    double low = quantile(sorted, 0.01);
    double high = quantile(sorted, 0.99);
    if ((low < 0 && high > 0) || (sorted[0] < 0 && largest > 0 && CHANGES.contains(unit))) {
      // An effect may fill few cells, so the ends reach further than for other values.
      double reach = Math.max(-quantile(sorted, 0.002), quantile(sorted, 0.998));
      reach = reach > 0 ? reach : Math.max(-sorted[0], largest);
      return new ColourScale(-reach, reach, false, ColourMap.DIVERGING);
    }
    // A share, such as a coherence, gets the same colours in every figure.
    if (sorted[0] >= 0 && largest > 0.5 && largest <= 1.0001 && unit.isEmpty()) {
      return new ColourScale(0, 1, false);
    }
    return high > low
        ? new ColourScale(low, high, false)
        : new ColourScale(
            sorted[0],
            largest > sorted[0] ? largest : largest + Math.max(1, Math.abs(largest)),
            false);
  }

  /**
   * Returns this scale with the range and the colours that a style sets. A range that reaches down
   * to 0 is linear.
   */
  public ColourScale styled(FigureStyle style) {
    Panel.Range range = style.valueRange().orElse(null);
    ColourMap colours = style.colours().orElse(map);
    return range == null
        ? new ColourScale(low, high, logarithmic, colours)
        : new ColourScale(range.low(), range.high(), logarithmic && range.low() > 0, colours);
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

  /** Returns this scale's colour, as 0xRRGGBB, at a position from 0 to 1. */
  public int colour(double position) {
    return map.rgb(position);
  }

  /**
   * Returns the standard colour, as 0xRRGGBB, at a position from 0 to 1. Perceived lightness rises
   * evenly with it, so it also reads in grey.
   */
  public static int rgb(double position) {
    return ColourMap.FIRE.rgb(position);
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
}
