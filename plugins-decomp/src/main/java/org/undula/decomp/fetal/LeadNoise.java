package org.undula.decomp.fetal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.decomp.beat.Toeplitz;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.BandedMatrix;
import org.undula.dsp.Statistics;

/**
 * The noise of the leads: one filter that makes it white, and its covariance between the leads at
 * each sample. A lead with a burst of muscle noise then counts less for as long as that lasts,
 * noise that leads share cancels, and what is left of another heart's QRS complex counts as noise
 * too.
 */
final class LeadNoise {
  private static final int ORDER = 10;

  /** The filter lifts no band by more than the inverse of this, in power. */
  private static final double FLOOR = 0.03;

  private static final double LOCAL_SECONDS = 0.3;
  private static final double QRS_SECONDS = 0.1;

  /** The share of each lead's usual noise that is taken to be always there, and its own. */
  private static final double OWN = 0.03;

  private final double[] filter;
  private final double[] gains;

  /** Entry (c, d) of the inverse covariance at each sample, for d up to c. */
  private final double[][][] precision;

  /** Learns from leads that hold little but noise, and the beats of a heart taken out of them. */
  LeadNoise(Leads noise, double[] removed) {
    int count = noise.count();
    double[] pooled = new double[ORDER + 1];
    for (double[] lead : noise.values()) {
      double[] own = Waves.autocovariance(Waves.tamed(lead, Leads.samples(0.5)), ORDER + 1);
      Arrays.setAll(pooled, lag -> pooled[lag] + (own[0] > 0 ? own[lag] / own[0] : 0));
    }
    double[] unit = new double[ORDER + 1];
    unit[0] = 1;
    filter = Toeplitz.solve(pooled, FLOOR * pooled[0], unit);
    gains = new double[count];
    Arrays.fill(gains, 1);
    double[][] raw = whiten(noise);
    for (int c = 0; c < count; c++) {
      double[] sizes = Arrays.stream(raw[c]).filter(v -> v != 0).map(Math::abs).toArray();
      gains[c] = sizes.length == 0 ? 0 : 0.6745 / Statistics.median(sizes);
    }
    precision = invert(covariance(whiten(noise), removed), noise.missing());
  }

  /** Returns the leads with white noise of about unit variance. */
  double[][] whiten(Leads leads) {
    double[][] white = new double[leads.count()][];
    for (int c = 0; c < white.length; c++) {
      white[c] = whiten(leads.values()[c]);
      for (int n = 0; n < white[c].length; n++) {
        white[c][n] *= leads.missing()[c][n] ? 0 : gains[c];
      }
    }
    return white;
  }

  /** Returns one wave behind the whitening filter. */
  double[] whiten(double[] wave) {
    double[] reversed =
        IntStream.rangeClosed(0, ORDER).mapToDouble(i -> filter[ORDER - i]).toArray();
    return Waves.correlate(wave, reversed, ORDER);
  }

  double[] precision(int lead, int other) {
    return precision[Math.max(lead, other)][Math.min(lead, other)];
  }

  private static double[][][] covariance(double[][] white, double[] removed) {
    int length = white[0].length;
    int half = Leads.samples(QRS_SECONDS);
    double[] excess = excess(white, removed, half);
    double[] around = Waves.tiled(excess, half, removed, length, 0.5);
    int reach = Leads.samples(LOCAL_SECONDS);
    double[][][] covariance = new double[white.length][][];
    for (int c = 0; c < white.length; c++) {
      covariance[c] = new double[c + 1][];
      for (int d = 0; d <= c; d++) {
        double[] product = new double[length];
        double[] quiet = new double[length];
        for (int n = 0; n < length; n++) {
          product[n] = white[c][n] * white[d][n];
          quiet[n] = product[n] * Math.max(0, 1 - around[n]);
        }
        double[] locked = lockedMean(product, removed, half);
        Arrays.setAll(locked, i -> locked[i] * excess[i]);
        double[] local = Statistics.runningMean(Statistics.runningMean(quiet, reach), reach);
        for (double beat : removed) {
          int first = (int) Math.round(beat) - half;
          for (int i = Math.max(0, -first); i < locked.length && first + i < length; i++) {
            local[first + i] += locked[i];
          }
        }
        covariance[c][d] = local;
      }
    }
    return covariance;
  }

  /** The share of the power at each lag from the removed beats that is not there at other times. */
  private static double[] excess(double[][] white, double[] removed, int half) {
    double[] power = new double[white[0].length];
    for (double[] lead : white) {
      Arrays.setAll(power, n -> power[n] + lead[n] * lead[n]);
    }
    double[] locked = lockedMean(power, removed, half);
    double usual = Statistics.mean(power);
    return Arrays.stream(locked).map(p -> p > usual ? 1 - usual / p : 0).toArray();
  }

  private static double[] lockedMean(double[] series, double[] beats, int half) {
    double[] mean = new double[2 * half + 1];
    for (double beat : beats) {
      double[] cut = Waves.around(series, Math.rint(beat), half, half);
      Arrays.setAll(mean, i -> mean[i] + cut[i] / beats.length);
    }
    return Statistics.runningMean(mean, 2);
  }

  /** Inverts in place. A missing lead gets a variance so large that it drops out. */
  private static double[][][] invert(double[][][] entries, boolean[][] missing) {
    int count = entries.length;
    double[] column = new double[count];
    BandedMatrix zero = new BandedMatrix(count, count);
    BandedMatrix matrix = new BandedMatrix(count, count);
    for (int n = 0; n < missing[0].length; n++) {
      matrix.setTo(0, zero);
      for (int c = 0; c < count; c++) {
        for (int d = 0; d <= c; d++) {
          matrix.addEntry(d, c, entries[c][d][n] + (d < c ? 0 : missing[c][n] ? 1e9 : OWN));
        }
      }
      matrix.factor();
      for (int c = 0; c < count; c++) {
        Arrays.fill(column, 0);
        column[c] = 1;
        matrix.solve(column);
        for (int d = 0; d <= c; d++) {
          entries[c][d][n] = column[d];
        }
      }
    }
    return entries;
  }
}
