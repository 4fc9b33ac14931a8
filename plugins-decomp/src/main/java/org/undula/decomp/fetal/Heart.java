package org.undula.decomp.fetal;

import java.util.Arrays;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Statistics;

/**
 * The beats of one heart in a stretch of the leads.
 *
 * @param beats their samples, with fractions
 * @param heights how far each stands out, in deviations of the noise
 * @param sizes each one's amplitude as a multiple of the mean beat's
 * @param score the log-likelihood ratio of the whole sequence against noise
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record Heart(double[] beats, double[] heights, double[] sizes, double score) {
  static final Heart NONE = new Heart(new double[0], new double[0], new double[0], 0);

  /** Fewer beats give no mean beat to speak of. */
  static final int FEWEST_BEATS = 5;

  private static final int QRS = Leads.samples(0.06);

  boolean exists() {
    return beats.length >= FEWEST_BEATS;
  }

  /** Moves all beats alike, onto the peak of the mean QRS complex over all leads. */
  Heart centredIn(Leads leads) {
    if (!exists()) {
      return NONE;
    }
    double[] power = new double[2 * QRS + 1];
    for (double[] shape : shapes(leads)) {
      Arrays.setAll(power, i -> power[i] + shape[i] * shape[i]);
    }
    double shift = Waves.vertex(power, Waves.highest(power, 0, power.length)) - QRS;
    return new Heart(
        Arrays.stream(beats).map(beat -> beat + shift).toArray(), heights, sizes, score);
  }

  /** The root mean square frequency of the QRS complex, which is higher in a smaller heart. */
  double sharpnessHz(Leads leads) {
    double energy = 0;
    double slope = 0;
    for (double[] shape : shapes(leads)) {
      energy += Waves.energy(shape);
      slope += Waves.energy(Waves.steps(shape));
    }
    return Math.sqrt(slope / energy) * Leads.RATE_HZ / (2 * Math.PI);
  }

  /** Each lead's mean QRS complex, in units of the lead's usual size. */
  private double[][] shapes(Leads leads) {
    double[][] shapes = new double[leads.count()][];
    for (int c = 0; c < shapes.length; c++) {
      double[] lead = leads.values()[c];
      double size =
          Statistics.median(Arrays.stream(lead).filter(v -> v != 0).map(Math::abs).toArray());
      shapes[c] =
          Arrays.stream(Waves.meanAround(lead, beats, QRS, QRS))
              .map(v -> size > 0 ? v / size : 0)
              .toArray();
    }
    return shapes;
  }

  /**
   * How closely these beats keep time with another heart's, at up to four for each of those: the
   * length of the mean of their phases as unit vectors, from 0 to 1.
   */
  double lockTo(Heart other) {
    double most = 0;
    for (int multiple = 1; multiple <= 4; multiple++) {
      double x = 0;
      double y = 0;
      for (double beat : beats) {
        int next = Math.abs(Arrays.binarySearch(other.beats, beat) + 1);
        int b = Math.max(1, Math.min(other.beats.length - 1, next));
        double cycle = (beat - other.beats[b - 1]) / (other.beats[b] - other.beats[b - 1]);
        x += Math.cos(2 * Math.PI * multiple * cycle);
        y += Math.sin(2 * Math.PI * multiple * cycle);
      }
      most = Math.max(most, Math.hypot(x, y) / beats.length);
    }
    return most;
  }

  /** The score, less the share of it that may be what is left of another heart. */
  double scoreBeside(Heart other) {
    return exists() ? score * (1 - Math.pow(lockTo(other), 2)) : 0;
  }

  double perMinute() {
    return 60 * Leads.RATE_HZ / Statistics.median(Waves.steps(beats));
  }
}
