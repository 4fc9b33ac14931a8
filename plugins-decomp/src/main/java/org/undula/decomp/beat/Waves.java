package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Statistics;

/** Arithmetic on sampled waves that repeat. Positions are in samples, and may be fractional. */
public final class Waves {
  private Waves() {}

  /** Returns the value between samples by cubic convolution; the wave is 0 outside its ends. */
  public static double at(double[] wave, double position) {
    int n = (int) Math.floor(position);
    double t = position - n;
    double a = sample(wave, n - 1);
    double b = sample(wave, n);
    double c = sample(wave, n + 1);
    double d = sample(wave, n + 2);
    return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  private static double sample(double[] wave, int n) {
    return n < 0 || n >= wave.length ? 0 : wave[n];
  }

  /**
   * Returns the stretch from {@code before} samples ahead of a position to {@code after} past it.
   */
  public static double[] around(double[] wave, double position, int before, int after) {
    double[] cut = new double[before + after + 1];
    Arrays.setAll(cut, i -> at(wave, position + i - before));
    return cut;
  }

  /** Returns the mean stretch around the beats. One far stronger than most counts less. */
  public static double[] meanAround(double[] wave, double[] beats, int before, int after) {
    double[] energies =
        Arrays.stream(beats).map(beat -> energy(around(wave, beat, before, after))).toArray();
    double usual = 2 * Statistics.median(energies);
    double[] mean = new double[before + after + 1];
    double total = 0;
    for (int b = 0; b < beats.length; b++) {
      double weight = energies[b] > usual ? usual / energies[b] : 1;
      double[] cut = around(wave, beats[b], before, after);
      for (int i = 0; i < mean.length; i++) {
        mean[i] += weight * cut[i];
      }
      total += weight;
    }
    for (int i = 0; i < mean.length && total > 0; i++) {
      mean[i] /= total;
    }
    return mean;
  }

  /**
   * Lays a cycle down at every beat, with its element {@code centre} there.
   *
   * @param split the share of each interval that belongs to the beat before it
   */
  public static double[] tiled(
      double[] cycle, int centre, double[] beats, int length, double split) {
    double[] out = new double[length];
    int b = 0;
    for (int n = 0; n < length && beats.length > 0; n++) {
      while (b + 1 < beats.length && n > beats[b] + split * (beats[b + 1] - beats[b])) {
        b++;
      }
      out[n] = at(cycle, centre + n - beats[b]);
    }
    return out;
  }

  /**
   * Returns at each sample the product with the pattern, whose element {@code centre} lies there.
   */
  public static double[] correlate(double[] wave, double[] pattern, int centre) {
    double[] out = new double[wave.length];
    for (int n = 0; n < wave.length; n++) {
      int first = n - centre;
      int end = Math.min(pattern.length, wave.length - first);
      double sum = 0;
      for (int i = Math.max(0, -first); i < end; i++) {
        sum += pattern[i] * wave[first + i];
      }
      out[n] = sum;
    }
    return out;
  }

  /** Returns the sums of products of the wave with itself, at lags from 0, per sample. */
  public static double[] autocovariance(double[] wave, int lags) {
    double[] sums = new double[lags];
    for (int lag = 0; lag < lags; lag++) {
      double sum = 0;
      for (int n = lag; n < wave.length; n++) {
        sum += wave[n] * wave[n - lag];
      }
      sums[lag] = sum / wave.length;
    }
    return sums;
  }

  /** Returns the local maxima that are the highest values within {@code reach} samples. */
  public static int[] peaks(double[] wave, int reach) {
    return IntStream.range(1, wave.length - 1)
        .filter(n -> wave[n] > wave[n - 1] && isHighest(wave, n, Math.max(1, reach)))
        .toArray();
  }

  private static boolean isHighest(double[] wave, int n, int reach) {
    for (int step = 1; step <= reach; step++) {
      if ((n >= step && wave[n - step] > wave[n])
          || (n + step < wave.length && wave[n + step] > wave[n])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the position of the top of the parabola through a peak and its neighbours. */
  public static double vertex(double[] wave, int peak) {
    if (peak < 1 || peak > wave.length - 2) {
      return peak;
    }
    double bend = wave[peak - 1] - 2 * wave[peak] + wave[peak + 1];
    double shift = 0.5 * (wave[peak - 1] - wave[peak + 1]) / bend;
    return bend < 0 && Math.abs(shift) <= 1 ? peak + shift : peak;
  }

  /**
   * Returns the index of the highest value from {@code from} up to but not including {@code to}.
   */
  public static int highest(double[] wave, int from, int to) {
    int best = Math.max(0, Math.min(wave.length - 1, from));
    for (int n = best; n < Math.min(wave.length, to); n++) {
      best = wave[n] > wave[best] ? n : best;
    }
    return best;
  }

  /** Returns a band, in cycles per sample, with no shift in time. */
  public static double[] band(double[] wave, double low, double high) {
    return new Butterworth(2, low, high > 0.45 ? 0.5 : high).apply(wave);
  }

  /** Returns the wave less its median, with straight lines across its gaps. */
  public static double[] bridged(double[] wave) {
    double median = Statistics.median(wave);
    double[] out = new double[wave.length];
    int last = -1;
    for (int n = 0; n < wave.length; n++) {
      if (Double.isFinite(wave[n])) {
        out[n] = wave[n] - median;
        for (int m = last + 1; m < n; m++) {
          out[m] = last < 0 ? out[n] : out[last] + (out[n] - out[last]) * (m - last) / (n - last);
        }
        last = n;
      }
    }
    Arrays.fill(out, last + 1, out.length, last < 0 ? 0 : out[last]);
    return out;
  }

  /** Returns the wave with each block scaled down to at most twice the usual RMS of a block. */
  public static double[] tamed(double[] wave, int block) {
    double[] energies = new double[(wave.length + block - 1) / block];
    for (int n = 0; n < wave.length; n++) {
      energies[n / block] += wave[n] * wave[n];
    }
    double limit = 4 * Statistics.quantile(energies, 0.6);
    double[] out = wave.clone();
    for (int n = 0; n < wave.length; n++) {
      if (energies[n / block] > limit && limit > 0) {
        out[n] *= Math.sqrt(limit / energies[n / block]);
      }
    }
    return out;
  }

  /** Returns the central difference at each sample. */
  public static double[] slope(double[] wave) {
    double[] out = new double[wave.length];
    for (int n = 1; n + 1 < wave.length; n++) {
      out[n] = 0.5 * (wave[n + 1] - wave[n - 1]);
    }
    return out;
  }

  /** Returns the differences of successive values. */
  public static double[] steps(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
  }

  /** Returns the positions at which a phase in radians first passes each multiple of 2 pi. */
  public static double[] turns(double[] phase) {
    DoubleStream.Builder turns = DoubleStream.builder();
    double reached = Double.NEGATIVE_INFINITY;
    for (int n = 1; n < phase.length; n++) {
      double turn = 2 * Math.PI * Math.floor(phase[n] / (2 * Math.PI));
      if (phase[n - 1] < turn && turn > reached) {
        reached = turn;
        turns.add(n - (phase[n] - turn) / (phase[n] - phase[n - 1]));
      }
    }
    return turns.build().toArray();
  }

  /** Returns the sum of squares. */
  public static double energy(double[] wave) {
    return dot(wave, wave);
  }

  /** Returns the sum of products. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
