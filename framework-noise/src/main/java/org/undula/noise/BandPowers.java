package org.undula.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.undula.data.Channel;

/**
 * A signal's mean power in bands a quarter of an octave wide, from the lowest frequency up. Windows
 * are as short as the frequency allows, so that a rhythm that sweeps or comes and goes fills few
 * cells.
 */
final class BandPowers {
  private static final double BAND_RATIO = Math.pow(2, 0.25);

  /** A window serves the frequencies that have at least so many cycles in it. */
  private static final int LEAST_CYCLES = 16;

  /** The bins below this one are changed by the removal of the mean. */
  private static final int LOWEST_BIN = 2;

  /** Neighbouring bins under a Hann window are correlated, so two cells count as one. */
  private static final double INDEPENDENT = 0.5;

  private record Band(SpectrumLevel level, int from, int to) {}

  final double[] frequency;
  final double[] power;

  /** The independent cells behind each band's power. */
  final double[] count;

  private final List<SpectrumLevel> levels = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();

  /** Measures between two frequencies in cycles per sample. */
  BandPowers(Channel channel, double low, double high) {
    int size = channel.size();
    double top = high;
    for (long wanted =
            Math.max(64, Math.min(1024, Integer.highestOneBit((int) (5.6 * Math.sqrt(size)))));
        top > low;
        wanted *= 2) {
      int length = wanted > 0.7 * size ? size : (int) wanted;
      double bottom = Math.max(low, (length == size ? LOWEST_BIN : LEAST_CYCLES) / (double) length);
      int first = (int) Math.ceil(bottom * length - 1e-9);
      int end = Math.min((int) Math.ceil(top * length - 1e-9), (length + 1) / 2);
      if (end > first) {
        SpectrumLevel level = new SpectrumLevel(channel, length, first, end);
        if (level.windows() > 0 && level.bins > 0) {
          levels.add(0, level);
        }
      }
      top = length == size ? 0 : Math.min(top, bottom);
    }
    for (SpectrumLevel level : levels) {
      for (int from = 0, to; from < level.bins; from = to) {
        to =
            (int)
                Math.min(
                    level.bins,
                    Math.max(
                        from + 1,
                        Math.round((level.firstBin + from) * BAND_RATIO) - level.firstBin));
        bands.add(new Band(level, from, to));
      }
    }
    frequency =
        bands.stream()
            .mapToDouble(band -> band.level.frequency((band.from + band.to - 1) / 2.0))
            .toArray();
    power = new double[bands.size()];
    count = new double[bands.size()];
    measure();
  }

  /** Returns each band's power as its median cell tells it, which a narrow peak does not move. */
  double[] typical() {
    return bands.stream().mapToDouble(band -> band.level.typical(band.from, band.to)).toArray();
  }

  /** Counts every cell again. */
  void keepAll() {
    levels.forEach(SpectrumLevel::keepAll);
    measure();
  }

  /**
   * Leaves out what stands above a background and what lies between two frequencies. Returns
   * whether that changed anything.
   */
  boolean setAside(DoubleUnaryOperator background, double low, double high) {
    boolean changed = false;
    for (SpectrumLevel level : levels) {
      changed |= level.setAside(expected(level, background), low, high);
    }
    measure();
    return changed;
  }

  /** Returns the level with the longest window, if there is any. */
  Optional<SpectrumLevel> slowest() {
    return levels.stream().findFirst();
  }

  /** Returns the factor, at each sample, by which a burst of noise exceeds the background. */
  DoubleUnaryOperator bursts(DoubleUnaryOperator background) {
    SpectrumLevel level =
        levels.stream()
            .max(Comparator.comparingLong(each -> (long) each.bins * each.windows()))
            .orElse(null);
    if (level == null || level.windows() < 4) {
      return sample -> 1;
    }
    double[] gains = level.bursts(expected(level, background));
    double[] centres = level.centres.stream().mapToDouble(centre -> centre).toArray();
    return sample -> {
      int found = Arrays.binarySearch(centres, sample);
      int after = found >= 0 ? found : -found - 1;
      return Math.max(gains[Math.max(0, after - 1)], gains[Math.min(gains.length - 1, after)]);
    };
  }

  private static double[] expected(SpectrumLevel level, DoubleUnaryOperator background) {
    double[] expected = new double[level.bins];
    Arrays.setAll(expected, bin -> background.applyAsDouble(level.frequency(bin)));
    return expected;
  }

  private void measure() {
    for (int i = 0; i < power.length; i++) {
      Band band = bands.get(i);
      double[] kept = new double[2];
      band.level.addKept(band.from, band.to, kept);
      power[i] = kept[1] == 0 ? 0 : kept[0] / kept[1];
      count[i] = INDEPENDENT * kept[1];
    }
  }
}
