package org.undula.decomp.samd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Statistics;

/**
 * A phase and an amplitude that are set beat by beat. A spike keeps its width when its cycle is
 * short or long, so the phase runs at one speed around every beat, and the quiet part of the cycle
 * takes up the difference.
 */
final class BeatCarrier {
  /** The shares of a cycle after and before a beat that do not stretch: a T wave and a P wave. */
  private static final double AFTER = 0.5;

  private static final double BEFORE = 0.25;

  /** No beat is taken to be more than this many times the usual one. */
  private static final double LARGEST_GAIN = 3;

  private final double[] beats;
  private final double period;
  private final double[] gains;
  private final double[] frequency;
  private final Carrier carrier;

  /** Takes at least two beats, in samples. */
  BeatCarrier(double[] found, int length) {
    period = Statistics.median(Waves.steps(found));
    List<Double> all = new ArrayList<>(Arrays.stream(found).boxed().toList());
    // A cycle beyond each end is there only if its gain says so.
    all.add(0, Math.min(-1, found[0] - period));
    all.add(Math.max(length, found[found.length - 1] + period));
    beats = all.stream().mapToDouble(Double::doubleValue).toArray();
    gains = new double[beats.length];
    Arrays.fill(gains, 1);
    double[] amplitude = new double[length];
    double[] phase = new double[length];
    double[] even = new double[length];
    frequency = new double[length];
    Arrays.fill(amplitude, 1);
    int b = 0;
    for (int n = 0; n < length; n++) {
      while (n >= beats[b + 1]) {
        b++;
      }
      double interval = beats[b + 1] - beats[b];
      double rigid = (n - beats[b]) / period;
      phase[n] = 2 * Math.PI * (b + rigid + (1 - interval / period) * slack(b, n));
      even[n] = 2 * Math.PI * (b + (n - beats[b]) / interval);
      frequency[n] = 1 / interval;
    }
    carrier = new Carrier(amplitude, phase, even);
  }

  /** How far a sample is through the part of its cycle that stretches, from 0 to 1. */
  private double slack(int b, int n) {
    double span = Math.min(period, beats[b + 1] - beats[b]);
    double from = beats[b] + AFTER * span;
    double to = beats[b + 1] - BEFORE * span;
    return Math.max(0, Math.min(1, (n - from) / (to - from)));
  }

  Carrier carrier() {
    return carrier;
  }

  /** The median interval, in samples. */
  double period() {
    return period;
  }

  /** One over the interval at each sample at which the signal is not NaN. */
  Track track(double[] signal) {
    double[] present = frequency.clone();
    Arrays.setAll(present, n -> Double.isNaN(signal[n]) ? Double.NaN : present[n]);
    return Track.ofFrequency(present);
  }

  /** Fits each beat's gain to {@code y}, given the mode at unit amplitude. */
  void refit(double[] shape, double[] y, double[] weight) {
    double[] product = new double[beats.length];
    double[] energy = new double[beats.length];
    int b = 0;
    for (int n = 0; n < y.length; n++) {
      while (n >= beats[b + 1]) {
        b++;
      }
      int owner = slack(b, n) < 0.5 ? b : b + 1;
      product[owner] += weight[n] * shape[n] * y[n];
      energy[owner] += weight[n] * shape[n] * shape[n];
    }
    // A beat that is mostly missing leans towards the usual gain.
    double prior = 0.02 * Statistics.median(energy) + Double.MIN_NORMAL;
    Arrays.setAll(
        gains,
        i -> Math.max(0, Math.min(LARGEST_GAIN, (product[i] + prior) / (energy[i] + prior))));
    b = 0;
    for (int n = 0; n < y.length; n++) {
      while (n >= beats[b + 1]) {
        b++;
      }
      carrier.amplitude[n] = gains[b] + slack(b, n) * (gains[b + 1] - gains[b]);
    }
  }
}
