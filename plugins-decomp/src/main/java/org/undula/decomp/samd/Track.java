package org.undula.decomp.samd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;

/** A mode's rough fundamental frequency at every sample, in cycles per sample. */
final class Track {
  private final double[] frequency;
  private final double median;

  /** Takes frequencies that are NaN where the mode is absent, and somewhere positive. */
  private Track(double[] frequency) {
    this.frequency = frequency;
    median = Statistics.median(frequency);
  }

  static Track ofFrequency(double[] cyclesPerSample) {
    return new Track(cyclesPerSample);
  }

  /**
   * Pools the ridges of one mode. Harmonic k fixes the fundamental k times as finely, so it counts
   * by its power times k squared.
   *
   * @throws UndulaException if the ridges hold no oscillation within the signal
   */
  static Track of(Ridges ridges, List<Ridge> mode, Signal signal) {
    double[] sum = new double[signal.size()];
    double[] total = new double[signal.size()];
    double strongest =
        mode.stream()
            .mapToDouble(ridge -> ridge.amplitude().mean())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    for (Ridge ridge : mode) {
      double share = ridge.amplitude().mean() / strongest;
      double weight = Math.pow(ridge.harmonic() * (share > 1e-6 ? share : 1e-6), 2);
      double[] hz = ridges.frequencyAt(ridge, signal.time());
      for (int n = 0; n < hz.length; n++) {
        if (hz[n] > 0) {
          sum[n] += weight * hz[n] / ridge.harmonic() / signal.rateHz();
          total[n] += weight;
        }
      }
    }
    double[] samples = signal.only().toArray();
    Arrays.setAll(
        sum,
        n -> Double.isNaN(samples[n]) || sum[n] > 0.5 * total[n] ? Double.NaN : sum[n] / total[n]);
    Track track = new Track(sum);
    if (Double.isNaN(track.median)) {
      throw new UndulaException(
          "The ridge "
              + mode.get(0).name()
              + " has no frequency between 0 Hz and half the sample rate where the signal has samples. Find the ridges on this signal, with fmin above 0.");
    }
    return track;
  }

  boolean isPresent(int n) {
    return !Double.isNaN(frequency[n]);
  }

  double median() {
    return median;
  }

  double quantile(double share) {
    return Statistics.quantile(frequency, share);
  }

  /** The frequency at a sample, or NaN. */
  double at(int n) {
    return frequency[n];
  }

  /** The median distance from another track where both are present, or NaN if they never are. */
  double distanceTo(Track other) {
    return Statistics.median(
        IntStream.range(0, frequency.length)
            .mapToDouble(n -> Math.abs(frequency[n] - other.frequency[n]))
            .toArray());
  }

  /** Whether the other track is nowhere further from this one than a share of its frequency. */
  boolean isWithin(double share, Track other) {
    return IntStream.range(0, frequency.length)
        .noneMatch(n -> Math.abs(frequency[n] - other.frequency[n]) > share * frequency[n]);
  }

  Track times(int factor) {
    return new Track(Arrays.stream(frequency).map(f -> f * factor).toArray());
  }

  /** The integral in radians, from 0. The last frequency is held across a gap. */
  double[] phase() {
    double[] phase = new double[frequency.length];
    double held = Arrays.stream(frequency).filter(Double::isFinite).findFirst().orElseThrow();
    for (int n = 1; n < phase.length; n++) {
      held = isPresent(n) ? frequency[n] : held;
      phase[n] = phase[n - 1] + 2 * Math.PI * held;
    }
    return phase;
  }
}
