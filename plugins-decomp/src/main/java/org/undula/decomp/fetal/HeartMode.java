package org.undula.decomp.fetal;

import java.util.Arrays;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.BandedMatrix;
import org.undula.dsp.Statistics;

/**
 * One heart's wave-shape mode in every lead, with its phase and amplitude set beat by beat.
 *
 * <p>Breathing turns the heart, which mixes the leads' shapes anew for each beat. So each QRS
 * complex is fitted with the shapes of all leads and with its own slope, while the P and T waves
 * keep their mean.
 */
final class HeartMode {
  private static final double QRS_SECONDS = 0.07;

  /** The share of an interval that belongs to the beat before it, which holds the T wave. */
  private static final double SPLIT = 0.65;

  /** How far a beat is expected to differ from the mean, as a share of it. */
  private static final double CHANGE = 0.1;

  private HeartMode() {}

  /** Returns the mean beat at every beat, for each lead. */
  static double[][] mean(Leads leads, double[] beats) {
    double[][] mode = new double[leads.count()][leads.length()];
    if (beats.length < 2) {
      return mode;
    }
    double period = Statistics.median(Waves.steps(beats));
    int before = (int) (1.2 * (1 - SPLIT) * period);
    int after = (int) (1.1 * SPLIT * period);
    for (int c = 0; c < mode.length; c++) {
      double[] cycle = Waves.meanAround(leads.values()[c], present(leads, c, beats), before, after);
      double[] laid = Waves.tiled(cycle, before, beats, leads.length(), SPLIT);
      mode[c] = laid;
    }
    return mode;
  }

  /** As {@link #mean}, with each QRS complex fitted. */
  static double[][] fitted(Leads leads, double[] beats) {
    double[][] mean = mean(leads, beats);
    double[][] mode = Arrays.stream(mean).map(double[]::clone).toArray(double[][]::new);
    int half = Leads.samples(QRS_SECONDS);
    double[] taper = new double[2 * half + 1];
    Arrays.setAll(taper, i -> Math.min(1, 3 * (1 - Math.abs(i - half) / (half + 1.0))));
    Leads rest = leads.minus(mean);
    for (int c = 0; c < mode.length; c++) {
      double[] slope = Waves.slope(mean[c]);
      double noise =
          Math.pow(
              Statistics.median(Arrays.stream(rest.values()[c]).map(Math::abs).toArray()) / 0.6745,
              2);
      for (double beat : beats) {
        int centre = (int) Math.round(beat);
        double[][] shapes = new double[mode.length + 1][];
        for (int d = 0; d < shapes.length; d++) {
          double[] cut = Waves.around(d < mode.length ? mean[d] : slope, centre, half, half);
          Arrays.setAll(cut, i -> cut[i] * taper[i]);
          shapes[d] = cut;
        }
        double size = CHANGE * CHANGE * Waves.energy(shapes[c]);
        double[] change =
            fit(shapes, Waves.around(rest.values()[c], centre, half, half), noise / size);
        for (int i = Math.max(0, half - centre);
            i < change.length && centre - half + i < slope.length;
            i++) {
          mode[c][centre - half + i] += change[i];
        }
      }
    }
    return mode;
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
