package org.undula.decomp.fetal;

import java.util.Arrays;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.BandedMatrix;
import org.undula.dsp.Statistics;

/**
 * One heart's wave-shape mode in every lead, with its phase and amplitude set beat by beat.
 *
 * <p>Breathing turns the heart, which mixes the leads' shapes anew for each beat. So each QRS
 * complex is fitted with the shapes of all leads and with its own slope. The P and T waves move as
 * the rate changes, so each is fitted with its own slope and curvature.
 */
final class HeartMode {
  private static final double QRS_SECONDS = 0.07;

  /** The share of an interval that belongs to the beat before it, which holds the T wave. */
  private static final double SPLIT = 0.65;

  /** The share of an interval to each side of that, in which the two beats are mixed. */
  private static final double FADE = 0.08;

  /** How far a beat is expected to differ from the mean, as a share of it. */
  private static final double CHANGE = 0.1;

  /** The same for the P and T waves, and the highest frequency in them. */
  private static final double SLOW_CHANGE = 0.15;

  private static final double SLOW_HZ = 20;

  private HeartMode() {}

  /** Returns the mean beat at every beat, for each lead. */
  static double[][] mean(Leads leads, double[] beats) {
    double[][] mode = new double[leads.count()][leads.length()];
    if (beats.length < 2) {
      return mode;
    }
    double period = Statistics.median(Waves.steps(beats));
    int before = (int) (1.2 * (1 - SPLIT + FADE) * period);
    int after = (int) (1.1 * (SPLIT + FADE) * period);
    for (int c = 0; c < mode.length; c++) {
      double[] cycle = Waves.meanAround(leads.values()[c], present(leads, c, beats), before, after);
      mode[c] = blended(cycle, before, beats, leads.length());
    }
    return mode;
  }

  /** Fades each cycle into the next. A step between them would pass for a small, sharp beat. */
  private static double[] blended(double[] cycle, int centre, double[] beats, int length) {
    double[] soft = new double[cycle.length];
    double edge = 0.05 * cycle.length;
    Arrays.setAll(soft, i -> cycle[i] * Math.min(1, Math.min(i, soft.length - 1 - i) / edge));
    double[] laid = new double[length];
    int b = 0;
    for (int n = 0; n < length; n++) {
      while (b + 2 < beats.length && n > beats[b + 1]) {
        b++;
      }
      double through = (n - beats[b]) / (beats[b + 1] - beats[b]);
      double next = Math.max(0, Math.min(1, 0.5 + (through - SPLIT) / (2 * FADE)));
      laid[n] =
          (1 - next) * Waves.at(soft, centre + n - beats[b])
              + next * Waves.at(soft, centre + n - beats[b + 1]);
    }
    return laid;
  }

  /** As {@link #mean}, with the waves of each beat fitted. */
  static double[][] fitted(Leads leads, double[] beats) {
    double[][] mean = mean(leads, beats);
    // Interpolation blunts the mean beat, and what it loses would repeat like a second heart.
    double[][] lost = mean(leads.minus(mean), beats);
    for (int c = 0; c < mean.length; c++) {
      for (int n = 0; n < leads.length(); n++) {
        mean[c][n] += lost[c][n];
      }
    }
    double[][] mode = Arrays.stream(mean).map(double[]::clone).toArray(double[][]::new);
    int half = Leads.samples(QRS_SECONDS);
    Leads rest = leads.minus(mean);
    for (int c = 0; c < mode.length; c++) {
      double[] lead = rest.values()[c];
      double noise =
          Math.pow(Statistics.median(Arrays.stream(lead).map(Math::abs).toArray()) / 0.6745, 2);
      double[][] turning = Arrays.copyOf(mean, mean.length + 1);
      turning[mean.length] = Waves.slope(mean[c]);
      turning[0] = mean[c];
      turning[c] = mean[0];
      double[] slow = slowWaves(mean[c], beats, half);
      double[][] moving = {slow, Waves.slope(slow), Waves.slope(Waves.slope(slow))};
      for (int b = 0; b < beats.length; b++) {
        int centre = (int) Math.round(beats[b]);
        addFit(mode[c], lead, turning, centre - half, centre + half, noise / (CHANGE * CHANGE));
        if (b + 1 < beats.length) {
          int next = (int) Math.round(beats[b + 1]);
          int split = (int) (centre + SPLIT * (next - centre));
          double ridge = noise / (SLOW_CHANGE * SLOW_CHANGE);
          addFit(mode[c], lead, moving, centre + 2 * half / 3, split, ridge);
          addFit(mode[c], lead, moving, split, next - half / 2, ridge);
        }
      }
    }
    return mode;
  }

  /** The P and T waves alone, with straight lines for the QRS complexes. */
  private static double[] slowWaves(double[] mode, double[] beats, int half) {
    double[] cut = mode.clone();
    for (double beat : beats) {
      for (int n = (int) Math.max(0, beat - half / 2.0);
          n < Math.min(cut.length, beat + half / 1.5);
          n++) {
        cut[n] = Double.NaN;
      }
    }
    return Waves.band(Waves.bridged(cut), 0, SLOW_HZ / Leads.RATE_HZ);
  }

  /**
   * Adds to a mode what the waves explain of the target between two samples.
   *
   * @param caution the energy of the first wave at which half of a change is believed
   */
  private static void addFit(
      double[] mode, double[] target, double[][] waves, int first, int last, double caution) {
    if (last <= first) {
      return;
    }
    double half = (last - first) / 2.0;
    double[][] shapes = new double[waves.length][];
    for (int d = 0; d < shapes.length; d++) {
      double[] cut = Waves.around(waves[d], first, 0, last - first);
      Arrays.setAll(cut, i -> cut[i] * Math.min(1, 3 * (1 - Math.abs(i - half) / (half + 1))));
      shapes[d] = cut;
    }
    double[] change =
        fit(
            shapes,
            Waves.around(target, first, 0, last - first),
            caution / Waves.energy(shapes[0]));
    for (int n = Math.max(0, first); n <= last && n < mode.length; n++) {
      mode[n] += change[n - first];
    }
  }

  /** Ridge regression on the shapes, each scaled to unit energy. */
  private static double[] fit(double[][] shapes, double[] target, double ridge) {
    double[] fit = new double[target.length];
    if (!Double.isFinite(ridge)) {
      return fit;
    }
    double[] scale =
        Arrays.stream(shapes)
            .mapToDouble(Waves::energy)
            .map(e -> e > 0 ? 1 / Math.sqrt(e) : 0)
            .toArray();
    BandedMatrix normal = new BandedMatrix(shapes.length, shapes.length);
    double[] row = new double[shapes.length];
    for (int i = 0; i < target.length; i++) {
      for (int d = 0; d < row.length; d++) {
        row[d] = scale[d] * shapes[d][i];
      }
      normal.addOuterProduct(0, row, 0, row.length, 1);
    }
    double[] weights = new double[shapes.length];
    Arrays.setAll(weights, d -> scale[d] * Waves.dot(shapes[d], target));
    normal.addToDiagonal(ridge + 1e-6);
    normal.factor();
    normal.solve(weights);
    for (int d = 0; d < weights.length; d++) {
      for (int i = 0; i < fit.length; i++) {
        fit[i] += weights[d] * scale[d] * shapes[d][i];
      }
    }
    return fit;
  }

  /** The beats that a lead holds. */
  static double[] present(Leads leads, int lead, double[] beats) {
    return Arrays.stream(beats)
        .filter(
            beat -> !leads.missing()[lead][(int) Math.max(0, Math.min(leads.length() - 1, beat))])
        .toArray();
  }
}
