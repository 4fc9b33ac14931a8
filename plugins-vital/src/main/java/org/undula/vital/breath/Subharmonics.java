package org.undula.vital.breath;

import java.util.Arrays;
import java.util.List;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.vital.presence.Presence;

/**
 * Moves a ridge that follows a harmonic down to the rate of the breaths. A breath with a pause, or
 * a flow rather than a volume, can have a harmonic that is stronger than its first. The series then
 * repeats better after several of the ridge's cycles than after one, which true breaths, being
 * uneven, do not.
 */
final class Subharmonics {
  private static final int MOST_PARTS = 5;

  /** The gain in correlation that counts. Breaths that merely alternate in size give less. */
  private static final double GAIN = 0.2;

  /** A period is sought within this share of the ridge's cycle around each multiple of it. */
  private static final double LEEWAY = 0.2;

  /** A correlation over fewer periods than this is often high by chance. */
  private static final double LEAST_LAGS = 1.3;

  /** Waves of blood pressure are slower than this share of the band's top. */
  private static final double PRESSURE_WAVES = 8 / 60.0;

  /**
   * In evidence times reaches. Breaths seldom halve their rate while a harmonic runs on unchanged,
   * whereas a pulse wave may well gain a slower rhythm for a minute or two.
   */
  private static final double PULSE_CHANGE_COST = 10;

  /** The logarithm of a ratio by which the breaths do not change within the reach. */
  private static final double LEAP = 0.3;

  /** A line stands at least this far above its valleys. */
  private static final double LINE = 1.3;

  /** Harmonics that lie closer than this many frequency spreads pass for each other's noise. */
  private static final double CROWDED = 7;

  /** The spectrum is averaged over this many deviations of the window to either side. */
  private static final double REACH = 3;

  private final Tfr tfr;
  private final Signal series;
  private final List<double[]> channels;
  private final double[] ridgeHz;
  private final int reach;
  private final double[] hz;
  private final double[] heights;

  Subharmonics(Tfr tfr, Signal series, double[] ridgeHz, boolean fromPulse) {
    this.tfr = tfr;
    this.series = series;
    this.ridgeHz = ridgeHz;
    channels = series.channels().stream().map(Channel::toArray).toList();
    reach = (int) Math.ceil(REACH * tfr.timeSpreadSeconds(0) * tfr.time().rateHz());
    hz = ridgeHz.clone();
    heights = height(1, 1);
    Arrays.setAll(heights, i -> ridgeHz[i] < CROWDED * tfr.frequencySpreadHz(0) ? heights[i] : 0);
    double[] shorter = repetition(1);
    for (int parts = 2; parts <= MOST_PARTS; parts++) {
      double step = 1.0 / parts;
      double[] own = repetition(parts);
      double[] next = height(1 + step, step);
      double[] evidence = new double[hz.length];
      for (int i = 0; i < hz.length; i++) {
        // Unlike breaths, waves of blood pressure have no harmonic above the ridge.
        boolean pressure =
            fromPulse
                && step * ridgeHz[i] < PRESSURE_WAVES * tfr.frequency().maxHz()
                && next[i] < LINE;
        double gain = own[i] - Math.max(GAIN, shorter[i]);
        evidence[i] =
            pressure || Double.isNaN(gain) ? -1 : Math.max(-1, Math.min(1, gain / GAIN - 1));
        shorter[i] = own[i] > shorter[i] ? own[i] : shorter[i];
      }
      boolean[] real = decide(evidence, (fromPulse ? PULSE_CHANGE_COST : 1) * reach);
      for (int i = 0; i < hz.length; i++) {
        if (real[i]) {
          hz[i] = step * ridgeHz[i];
          heights[i] = own[i] > 0 ? Math.pow((1 + own[i]) / (1.01 - own[i]), 2) : 0;
        }
      }
    }
  }

  /** Where the ridge itself leaps to another harmonic, the verdict may change at no cost. */
  private boolean[] decide(double[] evidence, double changeCost) {
    boolean[] real = new boolean[evidence.length];
    int from = 0;
    for (int to = 1; to <= evidence.length; to++) {
      int earlier = Math.max(from, to - reach);
      if (to == evidence.length || Math.abs(Math.log(ridgeHz[to] / ridgeHz[earlier])) > LEAP) {
        System.arraycopy(
            Presence.decide(Arrays.copyOfRange(evidence, from, to), changeCost, false),
            0,
            real,
            from,
            to - from);
        from = to;
      }
    }
    return real;
  }

  /** Returns the rate of the breaths. */
  double[] hz() {
    return hz.clone();
  }

  /**
   * Returns the power of the breaths' lines over their valleys where they are slow or the ridge was
   * moved, or 0. A comb of lines with the correlation r has ((1 + r) / (1 - r))^2.
   */
  double height(int frame) {
    return heights[frame];
  }

  /** The best correlation after about so many of the ridge's cycles, NaN below the band. */
  private double[] repetition(int cycles) {
    double[] best = new double[ridgeHz.length];
    Arrays.fill(best, Double.NaN);
    int half = (int) (1.5 * reach * series.rateHz() / tfr.time().rateHz());
    for (int i = 0; i < best.length; i++) {
      if (ridgeHz[i] / cycles >= tfr.frequency().minHz()) {
        double cycle = series.rateHz() / ridgeHz[i];
        int centre = series.time().nearest(tfr.time().seconds(i));
        for (int lag = (int) ((cycles - LEEWAY) * cycle);
            lag <= Math.ceil((cycles + LEEWAY) * cycle);
            lag++) {
          double alike = correlation(centre - lag / 2, half, lag);
          best[i] = alike > best[i] || Double.isNaN(best[i]) ? alike : best[i];
        }
      }
    }
    return best;
  }

  /** The mean over the series, NaN if too few samples can be compared. */
  private double correlation(int centre, int half, int lag) {
    double sum = 0;
    for (double[] x : channels) {
      double products = 0;
      double squares = 0;
      int count = 0;
      int from = Math.max(0, Math.min(centre - half, x.length - lag - 2 * half));
      for (int n = from; n < Math.min(x.length - lag, from + 2 * half); n++) {
        if (!Double.isNaN(x[n] + x[n + lag])) {
          products += 2 * x[n] * x[n + lag];
          squares += x[n] * x[n] + x[n + lag] * x[n + lag];
          count++;
        }
      }
      sum +=
          count < LEAST_LAGS * lag ? Double.NaN : products / Math.max(Double.MIN_NORMAL, squares);
    }
    return sum / channels.size();
  }

  private double[] height(double multiple, double step) {
    double[] line = power(multiple);
    double[] below = power(multiple - step / 2);
    double[] above = power(multiple + step / 2);
    for (int i = 0; i < line.length; i++) {
      boolean inBand = (multiple - step / 2) * ridgeHz[i] >= tfr.frequency().minHz();
      // Below the band, the valley is taken to rise as the noise of a drifting sensor does.
      double lower = inBand ? below[i] : above[i] * Math.pow(1 + step / 2 / multiple, 2);
      line[i] /= Math.max(Double.MIN_NORMAL, Math.max(lower, above[i]));
    }
    return line;
  }

  /** The mean power along a multiple of the ridge, over a few windows. */
  private double[] power(double multiple) {
    double[] power = new double[ridgeHz.length];
    Arrays.setAll(
        power,
        i ->
            Double.isNaN(ridgeHz[i])
                ? Double.NaN
                : Math.pow(tfr.value(i, tfr.frequency().nearest(multiple * ridgeHz[i])), 2));
    return Statistics.runningMean(power, reach);
  }
}
