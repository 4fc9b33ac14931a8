package org.undula.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.data.Channel;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;

/**
 * The periodograms of half-overlapping Hann windows of one length, within a range of bins. White
 * noise of variance v gives cells of mean v. Cells that belong to a rhythm can be set aside.
 */
final class SpectrumLevel {
  private static final int MOST_WINDOWS = 128;

  /** A longer window is averaged down to this length, which its few low bins do not notice. */
  private static final int LONGEST = 4096;

  /** Noise exceeds its mean by this factor in one cell of 3,000. */
  private static final double OUTLIER = 8;

  /** The half-width of the Hann window's main lobe, in bins. */
  private static final int LOBE = 2;

  final int length;
  final int firstBin;
  final int bins;
  final List<Integer> centres = new ArrayList<>();
  private final List<double[]> power = new ArrayList<>();
  private boolean[][] aside = new boolean[0][];

  SpectrumLevel(Channel channel, int length, int firstBin, int endBin) {
    int stride = (length - 1) / LONGEST + 1;
    int points = length / stride;
    this.length = points * stride;
    this.firstBin = firstBin;
    this.bins = Math.min(endBin, (points + 1) / 2) - firstBin;
    int room = channel.size() - this.length;
    int count = (int) Math.min(MOST_WINDOWS, 1 + Math.round(2.0 * room / length));
    double[] window = Window.HANN.samples(points);
    double[] samples = new double[this.length];
    // A window that is mostly gap is used only if there is no better one.
    for (double least = 0.8; power.isEmpty() && least > 0.01; least /= 4) {
      for (int i = 0; i < count; i++) {
        int from = count == 1 ? room / 2 : (int) ((long) room * i / (count - 1));
        channel.read(from, samples, 0, samples.length);
        double present = bridgeGaps(samples);
        if (present >= least) {
          power.add(periodogram(samples, stride, window, present));
          centres.add(from + this.length / 2);
        }
      }
    }
    aside = new boolean[power.size()][bins];
  }

  /** Joins the samples on either side of each gap by a line, and returns the share present. */
  private static double bridgeGaps(double[] samples) {
    int present = 0;
    int last = -1;
    for (int i = 0; i < samples.length; i++) {
      if (!Double.isNaN(samples[i])) {
        for (int k = last + 1; k < i; k++) {
          samples[k] =
              last < 0
                  ? samples[i]
                  : samples[last] + (samples[i] - samples[last]) * (k - last) / (i - last);
        }
        last = i;
        present++;
      }
    }
    Arrays.fill(samples, last + 1, samples.length, last < 0 ? 0 : samples[last]);
    return present / (double) samples.length;
  }

  private double[] periodogram(double[] samples, int stride, double[] window, double present) {
    double[] coarse = new double[window.length];
    double mean = 0;
    for (int i = 0; i < coarse.length; i++) {
      for (int k = 0; k < stride; k++) {
        coarse[i] += samples[i * stride + k] - samples[0];
      }
      mean += coarse[i] / coarse.length;
    }
    for (int i = 0; i < coarse.length; i++) {
      coarse[i] = (coarse[i] - mean) * window[i];
    }
    double[] spectrum = Fourier.spectrum(coarse, coarse.length);
    double scale = 1 / (0.375 * length * present);
    double[] cells = new double[bins];
    for (int k = 0, at = 2 * firstBin; k < bins; k++, at += 2) {
      cells[k] = scale * (spectrum[at] * spectrum[at] + spectrum[at + 1] * spectrum[at + 1]);
    }
    return cells;
  }

  int windows() {
    return power.size();
  }

  /** Returns a bin's frequency in cycles per sample. Bins count from the level's first. */
  double frequency(double bin) {
    return (firstBin + bin) / length;
  }

  double mean(int bin) {
    double sum = 0;
    for (double[] cells : power) {
      sum += cells[bin];
    }
    return sum / power.size();
  }

  /** Returns the mean power that noise would need to give the median cell of some bins. */
  double typical(int from, int to) {
    return Statistics.median(
            power.stream().flatMapToDouble(cells -> Arrays.stream(cells, from, to)).toArray())
        / Math.log(2);
  }

  /** Adds the power and the number of the cells in some bins that are not set aside. */
  void addKept(int from, int to, double[] sumAndCount) {
    for (int i = 0; i < power.size(); i++) {
      double[] cells = power.get(i);
      for (int k = from; k < to; k++) {
        sumAndCount[0] += aside[i][k] ? 0 : cells[k];
        sumAndCount[1] += aside[i][k] ? 0 : 1;
      }
    }
  }

  /**
   * Sets aside what stands above the expected power, in one window or on average over all, and the
   * bins within a band of frequencies. Returns whether that changed anything.
   */
  boolean setAside(double[] expected, double low, double high) {
    boolean[][] marks = new boolean[power.size()][bins];
    // The mean of so many cells of noise exceeds this about once in 2,000 times.
    double lasting = 1 + 3.5 / Math.sqrt(power.size()) + 4.0 / power.size();
    for (int k = 0; k < bins; k++) {
      boolean whole = mean(k) > lasting * expected[k];
      boolean named = frequency(k) >= low && frequency(k) <= high;
      for (int i = 0; i < marks.length; i++) {
        marks[i][k] |= named;
        if (whole || power.get(i)[k] > OUTLIER * expected[k]) {
          Arrays.fill(marks[i], Math.max(0, k - LOBE), Math.min(bins, k + LOBE + 1), true);
        }
      }
    }
    boolean changed = !Arrays.deepEquals(marks, aside);
    aside = marks;
    return changed;
  }

  void keepAll() {
    aside = new boolean[power.size()][bins];
  }

  /**
   * Returns, for each window, by how much its typical cell exceeds the expected power, or 1 if
   * chance explains that. The median is taken, which rhythms do not move.
   */
  double[] bursts(double[] expected) {
    double[] gains = new double[power.size()];
    for (int i = 0; i < gains.length; i++) {
      int from = Math.max(0, i - 1);
      int to = Math.min(gains.length, i + 2);
      double[] ratios = new double[(to - from) * bins];
      for (int n = 0; n < ratios.length; n++) {
        ratios[n] = power.get(from + n / bins)[n % bins] / expected[n % bins];
      }
      double gain = Statistics.median(ratios) / Math.log(2);
      gains[i] = gain > 1 + 5 / Math.sqrt(ratios.length) ? gain : 1;
    }
    return gains;
  }
}
