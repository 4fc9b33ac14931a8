package org.undula.vital.chest;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;
import org.undula.vital.Smoothing;

/**
 * Says, for each time and rate, how far the harmonics of a pulse stand above the rest of a chest's
 * motion. The heartbeat is a hundredth of the breathing, and its first harmonic is often weaker
 * than its second, so all are measured against the noise at their own frequency and then added.
 * Times and frequencies here are an adult's; for a faster pulse, a second is shorter.
 */
final class HeartLines {
  /** The samples in a second, and so between frames. */
  static final int RATE = 20;

  private static final int WINDOW = 20 * RATE;

  /** Makes a bin one cycle a minute. */
  private static final int FFT = 60 * RATE;

  private static final int BINS = FFT / 2 + 1;
  private static final double LOW_PASS_HZ = 7;

  /**
   * Loudness is evened out over about a beat, so that the edges of breaths and jolts do not rule.
   */
  private static final double LOUDNESS_SECONDS = 0.7;

  /** The deviations of the mean that gives the noise, in cycles a minute and in seconds. */
  private static final double NOISE_BINS = 15;

  private static final double NOISE_FRAMES = 6;
  private static final double NEIGHBOUR_FRAMES = 3;

  /** The mean logarithm of the power of noise lies this far below the logarithm of its mean. */
  private static final double EULER = 0.5772;

  private static final int HARMONICS = 4;

  /** Each harmonic counts for this share of the one before, so that a lone line is the first. */
  private static final double DECLINE = 0.85;

  /** A line counts in full up to about this power, so that two fair ones beat a huge one. */
  private static final double SATURATION = 12;

  /** Over many windows, a harmonic that is there has at least this power. */
  private static final double THERE = 1.5;

  private static final int THERE_FRAMES = 30;
  private static final double STEP_BINS = 0.5;

  private final double speed;
  private final TimeAxis time;

  /** Power over the noise, by bin and then by frame. It is NaN where the signal is missing. */
  private final double[][] lines;

  /**
   * Examines a chest's motion, sampled at {@link #RATE} times the speed.
   *
   * @param topHz the highest frequency that the recording holds
   * @param breathingHz the rate of the breathing at a time, or NaN if there is none
   */
  HeartLines(Signal chest, double speed, double topHz, DoubleUnaryOperator breathingHz, Job job) {
    this.speed = speed;
    time = chest.time().every(RATE);
    job.requireMemory(24.0 * BINS * time.size(), "The search for the pulse", "Crop the recording");
    lines = overNoise(spectra(chest.only()), job);
    withoutBreaths(breathingHz);
    for (int bin = (int) (0.9 * 60 * topHz / speed); bin < BINS; bin++) {
      double[] row = lines[bin];
      Arrays.setAll(row, frame -> Double.isNaN(row[frame]) ? Double.NaN : 1);
    }
  }

  /**
   * Returns the harmonics' joint power for each rate in a band, where noise has 1, as amplitudes.
   */
  Tfr salience(double lowHz, double highHz) {
    int count = (int) Math.max(2, Math.round((highHz - lowHz) * 60 / speed / STEP_BINS) + 1);
    FrequencyAxis axis = FrequencyAxis.linear(lowHz, (highHz - lowHz) / (count - 1), count);
    float[][] rows = new float[count][time.size()];
    for (int k = 0; k < count; k++) {
      for (int frame = 0; frame < time.size(); frame++) {
        rows[k][frame] = (float) Math.sqrt(power(frame, axis.hz(k)));
      }
    }
    double spread = Window.HANN.deviation() * WINDOW / RATE / speed;
    return Tfr.builder(time, axis)
        .name("Harmonics of a pulse")
        .timeSpread(hz -> spread)
        .fromRows(rows);
  }

  /**
   * Returns the harmonics' joint power, scaled so that noise varies as much as in a single cell.
   */
  double power(int frame, double hz) {
    double sum = 0;
    double squares = 0;
    double weight = 1;
    for (int harmonic = 1; harmonic <= HARMONICS; harmonic++, weight *= DECLINE) {
      sum += weight * (SATURATION * Math.log1p(line(frame, harmonic * hz) / SATURATION) - 1);
      squares += weight * weight;
    }
    return Math.max(0, 1 + sum / Math.sqrt(squares));
  }

  /**
   * Returns the frames in which only the multiples of one harmonic are there, as when the true
   * pulse is two or three times as fast and lies above the band.
   */
  IntPredicate isFraction(double[] hz) {
    double[][] means = new double[3][];
    Arrays.setAll(
        means,
        k ->
            Statistics.runningMean(
                IntStream.range(0, hz.length).mapToDouble(i -> line(i, (k + 1) * hz[i])).toArray(),
                THERE_FRAMES));
    return i -> means[0][i] < THERE && Math.min(means[1][i], means[2][i]) < THERE;
  }

  private double line(int frame, double hz) {
    return at(lines, frame, 60 * hz / speed);
  }

  private static double at(double[][] rows, int frame, double bin) {
    if (Double.isNaN(bin) || bin < 0 || bin >= BINS - 1) {
      return Double.isNaN(bin) ? bin : 1;
    }
    int below = (int) bin;
    return rows[below][frame] + (bin - below) * (rows[below + 1][frame] - rows[below][frame]);
  }

  /** The second difference flattens the steep fall of a chest's spectrum. */
  private double[][] spectra(Channel chest) {
    double[] even = new double[chest.size()];
    for (Span run : chest.stretches()) {
      double[] x = chest.toArray(run.from(), run.to());
      double[] bend = new double[x.length];
      for (int i = 1; i < x.length - 1; i++) {
        bend[i] = x[i - 1] - 2 * x[i] + x[i + 1];
      }
      double[] fast = new Butterworth(2, 0, LOW_PASS_HZ / RATE).apply(bend);
      double[] loudness =
          Smoothing.mean(
              Arrays.stream(fast).map(v -> v * v).toArray(), LOUDNESS_SECONDS * RATE, false);
      for (int i = 0; i < x.length; i++) {
        even[run.from() + i] = loudness[i] > 0 ? fast[i] / Math.sqrt(loudness[i]) : 0;
      }
    }
    double[] window = Window.HANN.samples(WINDOW);
    double[][] power = new double[BINS][time.size()];
    for (int frame = 0; frame < time.size(); frame++) {
      int first = frame * RATE - WINDOW / 2;
      double[] part = new double[WINDOW];
      Arrays.setAll(
          part, i -> first + i >= 0 && first + i < even.length ? window[i] * even[first + i] : 0);
      double[] spectrum = Fourier.power(part, FFT);
      boolean missing =
          chest
              .slice(
                  Math.max(0, frame * RATE - RATE / 2),
                  Math.min(even.length, frame * RATE + RATE / 2 + 1))
              .stretches()
              .isEmpty();
      for (int bin = 0; bin < BINS; bin++) {
        power[bin][frame] = missing ? Double.NaN : spectrum[bin] + Float.MIN_NORMAL;
      }
    }
    return power;
  }

  /** The noise is a mean of logarithms, which lines hardly raise. */
  private double[][] overNoise(double[][] power, Job job) {
    double[][] logs = new double[BINS][];
    job.silent()
        .forEach(
            BINS,
            bin ->
                logs[bin] =
                    Smoothing.mean(
                        Arrays.stream(power[bin]).map(Math::log).toArray(), NOISE_FRAMES, false));
    job.forEach(
        time.size(),
        frame -> {
          double[] noise =
              Smoothing.mean(
                  Arrays.stream(logs).mapToDouble(row -> row[frame]).toArray(), NOISE_BINS, false);
          for (int bin = 0; bin < BINS; bin++) {
            power[bin][frame] /= Math.exp(noise[bin] + EULER);
          }
        });
    return power;
  }

  /**
   * A harmonic of the breath has another, no weaker, one breath lower. If only the odd ones are
   * there, it has one two breaths away on either side. A line counts by how far it exceeds them.
   */
  private void withoutBreaths(DoubleUnaryOperator breathingHz) {
    double[][] steady = new double[BINS][];
    Arrays.setAll(steady, bin -> Smoothing.mean(lines[bin], NEIGHBOUR_FRAMES, false));
    for (int frame = 0; frame < time.size(); frame++) {
      double breath = 60 * breathingHz.applyAsDouble(time.seconds(frame)) / speed;
      for (int bin = 0; bin < BINS && breath > 0; bin++) {
        double odd =
            Math.sqrt(at(steady, frame, bin - 2 * breath) * at(steady, frame, bin + 2 * breath));
        lines[bin][frame] /= Math.max(1, Math.max(odd, at(steady, frame, bin - breath)));
      }
    }
  }
}
