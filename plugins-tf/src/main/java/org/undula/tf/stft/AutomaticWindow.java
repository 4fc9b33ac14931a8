package org.undula.tf.stft;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/**
 * Chooses a window's deviation from the signal: 1.5 periods of its slowest clear rhythm, lengthened
 * up to 6 periods for as long as that makes the picture markedly sharper. Steady tones thus get
 * long windows and quick sweeps short ones.
 */
final class AutomaticWindow {
  private static final double FEWEST_PERIODS = 1.5;
  private static final int LONGER_TRIES = 4;
  private static final int TRIAL_FRAMES = 24;
  private static final int LONGEST_SEGMENT = 1 << 18;

  /**
   * A step of sqrt(2) in length raises the sharpness of a steady tone by 0.5 bits, and of noise by
   * none.
   */
  private static final double WORTHWHILE_BITS = 0.2;

  private AutomaticWindow() {}

  /** Returns the deviation in samples, for a band in cycles per sample. */
  static double deviation(Channel channel, double low, double high) {
    Span longest =
        channel.stretches().stream()
            .max(Comparator.comparingInt(Span::size))
            .orElse(new Span(0, 0));
    double most =
        Math.max(1, Math.min(longest.size(), LONGEST_SEGMENT) / Window.GAUSSIAN_DEVIATIONS);
    Channel stretch = channel.slice(longest.from(), longest.to());
    double rhythm = Rhythm.slowest(segments(stretch), low, high);
    double deviation = Math.min(most, FEWEST_PERIODS / rhythm);
    if (!(deviation < most)) {
      return most;
    }
    double lowest = Math.max(low, rhythm / 2);
    double sharpness = sharpness(stretch, deviation, lowest, high);
    for (int i = 0; i < LONGER_TRIES && deviation < most; i++) {
      double longer = Math.min(most, deviation * Math.sqrt(2));
      double next = sharpness(stretch, longer, lowest, high);
      if (!(next > sharpness + WORTHWHILE_BITS)) {
        break;
      }
      deviation = longer;
      sharpness = next;
    }
    return deviation;
  }

  private static List<double[]> segments(Channel stretch) {
    int size = Math.min(stretch.size(), LONGEST_SEGMENT);
    int count = stretch.size() > size ? 4 : 1;
    return IntStream.range(0, count)
        .map(i -> (int) ((long) (stretch.size() - size) * i / Math.max(1, count - 1)))
        .mapToObj(from -> stretch.toArray(from, from + size))
        .toList();
  }

  /**
   * Returns minus the Renyi entropy of order 3, in bits, of the spectrogram at some frames, as a
   * density over frequency.
   */
  private static double sharpness(Channel stretch, double deviation, double low, double high) {
    double[] window =
        Window.GAUSSIAN.samples((int) Math.ceil(Window.GAUSSIAN_DEVIATIONS * deviation));
    int nfft = Fourier.powerOfTwo(window.length);
    int frames = Math.max(4, Math.min(TRIAL_FRAMES, (1 << 19) / nfft));
    double[] frame = new double[window.length];
    double[] powers = new double[frames * (nfft / 2 + 1)];
    double total = 0;
    for (int n = 0, cell = 0; n < frames; n++) {
      stretch.readPadded(
          Math.round((0.2 + 0.6 * (n + 0.5) / frames) * stretch.size() - window.length / 2.0),
          frame,
          frame.length);
      double mean = Statistics.mean(frame);
      Arrays.setAll(frame, i -> (frame[i] - mean) * window[i]);
      double[] power = Fourier.power(frame, nfft);
      for (int m = (int) Math.ceil(low * nfft); m <= high * nfft && m < power.length; m++) {
        powers[cell++] = power[m];
        total += power[m];
      }
    }
    double cubes = 0;
    for (double power : powers) {
      cubes += (power / total) * (power / total) * (power / total);
    }
    return Math.log(cubes * nfft * nfft * frames * frames) / Math.log(4);
  }
}
