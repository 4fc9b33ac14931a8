package org.undula.tf.stft;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/**
 * Chooses a window's deviation from the signal: 1.5 periods of its slowest clear rhythm, lengthened
 * up to 12 periods where that makes the picture markedly sharper. Steady tones thus get long
 * windows and quick sweeps short ones.
 */
final class AutomaticWindow {
  private static final double FEWEST_PERIODS = 1.5;
  private static final int LONGER_TRIES = 6;
  private static final int TRIAL_FRAMES = 24;

  /**
   * A step of sqrt(2) in length raises the sharpness of a steady tone by 0.5 bits, and of noise by
   * none.
   */
  private static final double WORTHWHILE_BITS = 0.2;

  /** A frame whose peak is under a fifth of the strongest may be noise, and has no say. */
  private static final double TELLING_CUBE = Math.pow(0.2, 6);

  /** A tone's power varies by this share if another of a fifth its amplitude beats with it. */
  private static final double BEATING = 0.25;

  private AutomaticWindow() {}

  /** Returns the deviation in samples, for a band in cycles per sample. */
  static double deviation(Channel channel, double low, double high, Job job) {
    Channel stretch = Rhythm.longestStretch(channel);
    double most =
        Math.max(1, Math.min(stretch.size(), Rhythm.LONGEST_SEGMENT) / Window.GAUSSIAN_DEVIATIONS);
    double rhythm = Rhythm.slowest(stretch, low, high, job);
    double deviation = Math.min(most, FEWEST_PERIODS / rhythm);
    if (!(deviation < most)) {
      return most;
    }
    double lowest = Math.max(low, rhythm / 2);
    int frames = (int) Math.max(4, Math.min(TRIAL_FRAMES, 10_000 / deviation));
    Trial present = new Trial(stretch, deviation, lowest, high, frames);
    double tried = deviation;
    // Close tones get no sharper until they come apart, so while they beat a length that fails does
    // not end the search. One rhythm that wavers does not beat, and would come apart into side
    // bands.
    for (int i = 0; i < LONGER_TRIES && tried < most / 2; i++) {
      tried = Math.min(most / 2, tried * Math.sqrt(2));
      Trial next = new Trial(stretch, tried, lowest, high, frames);
      if (next.isSharperThan(present)) {
        deviation = tried;
        present = next;
      } else if (!present.beats()) {
        break;
      }
    }
    return deviation;
  }

  /**
   * The Renyi entropy of order 3 of the spectrogram at some frames, as a density over frequency.
   */
  private static final class Trial {
    private final double[] totals;
    private final double[] cubes;

    Trial(Channel stretch, double deviation, double low, double high, int frames) {
      double[] window =
          Window.GAUSSIAN.samples((int) Math.ceil(Window.GAUSSIAN_DEVIATIONS * deviation));
      int nfft = Fourier.powerOfTwo(window.length);
      double[] frame = new double[window.length];
      totals = new double[frames];
      cubes = new double[frames];
      for (int n = 0; n < frames; n++) {
        stretch.readPadded(
            Math.round((0.15 + 0.7 * (n + 0.5) / frames) * stretch.size() - window.length / 2.0),
            frame,
            frame.length);
        double mean = Statistics.mean(frame);
        Arrays.setAll(frame, i -> (frame[i] - mean) * window[i]);
        double[] power = Fourier.power(frame, nfft);
        for (int m = (int) Math.ceil(low * nfft); m <= high * nfft && m < power.length; m++) {
          totals[n] += power[m] / nfft;
          cubes[n] += power[m] * power[m] * power[m] / nfft;
        }
      }
    }

    private static double bits(double total, double cube) {
      return Math.log(total * total * total / cube) / Math.log(4);
    }

    /**
     * The whole must gain, and no telling part may lose: steady stretches would otherwise outvote a
     * quick change.
     */
    boolean isSharperThan(Trial shorter) {
      double strongest = Arrays.stream(shorter.cubes).max().orElseThrow();
      double[] gains =
          IntStream.range(0, totals.length)
              .filter(n -> shorter.cubes[n] > TELLING_CUBE * strongest)
              .mapToDouble(
                  n -> bits(shorter.totals[n], shorter.cubes[n]) - bits(totals[n], cubes[n]))
              .toArray();
      return shorter.wholeBits() - wholeBits() > WORTHWHILE_BITS
          && Statistics.quantile(gains, 0.1) > 0;
    }

    /** Returns whether the strongest peaks swell and fade from frame to frame. */
    boolean beats() {
      double[] powers = Arrays.stream(cubes).map(Math::cbrt).toArray();
      return Statistics.deviation(powers) > BEATING * Statistics.mean(powers);
    }

    private double wholeBits() {
      return bits(Arrays.stream(totals).sum(), Arrays.stream(cubes).sum());
    }
  }
}
