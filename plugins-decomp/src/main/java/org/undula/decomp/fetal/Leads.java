package org.undula.decomp.fetal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;

/**
 * A stretch of all leads at one working rate, without drift and hum.
 *
 * @param values per lead, 0 where it is missing
 * @param missing where a lead has a gap, or stands still because it came off or is clipped
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record Leads(double[][] values, boolean[][] missing) {
  static final double RATE_HZ = 250;

  /**
   * Breathing and movement lie below this, and nearly all of a fetal QRS complex below the next.
   */
  private static final double LOW_HZ = 2;

  private static final double HIGH_HZ = 80;
  private static final double STILL_SECONDS = 0.3;

  /** Takes samples {@code from} up to {@code to} of channels at a rate. */
  static Leads of(List<Channel> channels, double rateHz, int from, int to) {
    double[][] values = new double[channels.size()][];
    boolean[][] missing = new boolean[values.length][];
    double ratio = RATE_HZ / rateHz;
    for (int c = 0; c < values.length; c++) {
      double[] raw = channels.get(c).toArray(from, to);
      blankStill(raw, (int) (STILL_SECONDS * rateHz));
      double[] wave = Waves.bridged(raw);
      wave = ratio == 1 ? wave : Resampler.apply(wave, ratio);
      wave = new Butterworth(3, LOW_HZ / RATE_HZ, HIGH_HZ / RATE_HZ).apply(wave);
      removeHum(wave);
      missing[c] = new boolean[wave.length];
      for (int n = 0; n < wave.length; n++) {
        missing[c][n] = !Double.isFinite(raw[(int) Math.min(raw.length - 1, n / ratio)]);
        wave[n] = missing[c][n] ? 0 : wave[n];
      }
      values[c] = wave;
    }
    return new Leads(values, missing);
  }

  static int samples(double seconds) {
    return (int) Math.round(seconds * RATE_HZ);
  }

  int count() {
    return values.length;
  }

  int length() {
    return values[0].length;
  }

  /** Whether no lead has this sample. */
  boolean isBlank(int n) {
    return Arrays.stream(missing).allMatch(lead -> lead[n]);
  }

  double presentSeconds() {
    return (double) IntStream.range(0, length()).filter(n -> !isBlank(n)).count() / RATE_HZ;
  }

  /** Returns these leads less a part of each. */
  Leads minus(double[][] parts) {
    double[][] rest = new double[count()][length()];
    for (int c = 0; c < rest.length; c++) {
      for (int n = 0; n < length(); n++) {
        rest[c][n] = missing[c][n] ? 0 : values[c][n] - parts[c][n];
      }
    }
    return new Leads(rest, missing);
  }

  /**
   * Returns the mix of the leads that holds most of their common activity in the band of an adult's
   * QRS complex. Each lead has an equal say, whatever its gain.
   */
  double[] principal() {
    double[][] bands = new double[count()][];
    double[][] calm = new double[count()][];
    for (int c = 0; c < bands.length; c++) {
      double[] band = Waves.tamed(Waves.band(values[c], 4 / RATE_HZ, 20 / RATE_HZ), samples(1.5));
      double size = Math.sqrt(Waves.energy(band));
      bands[c] = Arrays.stream(band).map(v -> size > 0 ? v / size : 0).toArray();
      // Squaring lets the spikes choose the mix, and not the noise between them.
      calm[c] = Arrays.stream(bands[c]).map(v -> v * Math.abs(v)).toArray();
    }
    double[] mix = Directions.strongest(calm);
    double[] principal = new double[length()];
    for (int n = 0; n < principal.length; n++) {
      for (int c = 0; c < mix.length; c++) {
        principal[n] += mix[c] * bands[c][n];
      }
    }
    // The spikes point upward, so that a mode's peak is its QRS complex.
    double sign = Arrays.stream(principal).map(v -> v * v * v).sum() < 0 ? -1 : 1;
    return Arrays.stream(principal).map(v -> sign * v).toArray();
  }

  private static void blankStill(double[] raw, int samples) {
    int start = 0;
    for (int n = 1; n <= raw.length; n++) {
      if (n == raw.length || raw[n] != raw[start]) {
        if (n - start > samples) {
          Arrays.fill(raw, start, n, Double.NaN);
        }
        start = n;
      }
    }
  }

  /**
   * A notch filter rings for a second around every QRS complex. So what it leaves of both kinds of
   * mains is measured again between the complexes.
   */
  private static void removeHum(double[] wave) {
    double[] weight = new double[wave.length];
    Arrays.fill(weight, 1);
    removeTone(wave, wave, weight, 50);
    removeTone(wave, wave, weight, 60);
    double[] sharp = Waves.band(wave, 20 / RATE_HZ, 0.5);
    double[] power =
        Statistics.runningMean(Arrays.stream(sharp).map(v -> v * v).toArray(), samples(0.03));
    double usual = 3 * Statistics.median(power);
    Arrays.setAll(weight, n -> usual > 0 ? 1 / (1 + Math.pow(power[n] / usual, 2)) : 1);
    removeTone(wave, sharp, weight, 50);
    removeTone(wave, sharp, weight, 60);
  }

  /** Subtracts a tone, with the amplitude and phase that it has in a source over about a second. */
  private static void removeTone(double[] wave, double[] source, double[] weight, double hz) {
    double turn = 2 * Math.PI * hz / RATE_HZ;
    double[] cos = IntStream.range(0, wave.length).mapToDouble(n -> Math.cos(turn * n)).toArray();
    double[] sin = IntStream.range(0, wave.length).mapToDouble(n -> Math.sin(turn * n)).toArray();
    double[] x = smoothed(wave.length, n -> weight[n] * source[n] * cos[n]);
    double[] y = smoothed(wave.length, n -> weight[n] * source[n] * sin[n]);
    double[] total = smoothed(wave.length, n -> weight[n]);
    Arrays.setAll(wave, n -> wave[n] - 2 * (x[n] * cos[n] + y[n] * sin[n]) / (total[n] + 1e-6));
  }

  private static double[] smoothed(int length, IntToDoubleFunction values) {
    double[] series = IntStream.range(0, length).mapToDouble(values).toArray();
    return Statistics.runningMean(Statistics.runningMean(series, samples(0.5)), samples(0.3));
  }
}
