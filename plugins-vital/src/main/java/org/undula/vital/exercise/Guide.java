package org.undula.vital.exercise;

import java.util.Arrays;
import java.util.List;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.vital.CellRows;
import org.undula.vital.Smoothing;

/**
 * Says where to look for the pulse of someone who takes steps. A pulse that sits on the cadence is
 * weakened with the motion, and the path would then leave it for the slow swings of the arm and the
 * breath.
 */
final class Guide {
  /**
   * The motion's peak over its mean power, from where it begins to be steps to where it surely is.
   */
  static final double RHYTHMIC = 5;

  private static final double STEPPING = 10;

  /**
   * What is left at the cadence may be the pulse or the steps, so it counts for at most this many
   * times the mean power. A pulse that can be seen has about 10.
   */
  private static final double MOST_AT_CADENCE = 4;

  /** A pulse that keeps exactly to the steps is subtracted with them, so this much is assumed. */
  private static final double LEAST_AT_CADENCE = 1;

  private static final double SMOOTHING_FRAMES = 2;

  private final TimeAxis time;
  private final FrequencyAxis axis;
  private final double damping;
  private final boolean causal;
  private final float[][] rows;

  Guide(TimeAxis time, FrequencyAxis axis, double damping, boolean causal) {
    this.time = time;
    this.axis = axis;
    this.damping = damping;
    this.causal = causal;
    rows = new float[axis.size()][time.size()];
  }

  /**
   * Notes some frames.
   *
   * @param firstFrame the frame of the first row of the cells
   * @param fused cells from {@link Fusion#of}
   */
  void note(Span frames, int firstFrame, CellRows fused, List<CellRows> motion) {
    double[][] moved = new double[fused.size()][];
    Arrays.setAll(moved, row -> relativePower(motion, row));
    double[] peaks =
        Arrays.stream(moved).mapToDouble(one -> Arrays.stream(one).max().orElse(0)).toArray();
    double[] rhythm = Smoothing.mean(peaks, SMOOTHING_FRAMES, causal);
    for (int frame = frames.from(); frame < frames.to(); frame++) {
      int row = frame - firstFrame;
      double stepping = Math.max(0, Math.min(1, (rhythm[row] - RHYTHMIC) / (STEPPING - RHYTHMIC)));
      for (int bin = 0; bin < axis.size(); bin++) {
        double power = Math.pow(fused.real[row][bin], 2);
        double hidden = LEAST_AT_CADENCE * moved[row][bin] / Math.max(1, peaks[row]);
        double undamped =
            Math.min(MOST_AT_CADENCE, Math.max(hidden, power * (1 + damping * moved[row][bin])));
        // Whoever takes steps has seldom a pulse in the lowest octave of the band.
        double slow = Math.max(0, 2 - axis.hz(bin) / axis.minHz());
        rows[bin][frame] =
            (float) (Math.max(power, stepping * undamped) * Math.pow(1 - stepping * slow, 2));
      }
    }
  }

  Tfr tfr() {
    return Tfr.builder(time, axis)
        .name("Where the pulse may be")
        .real(Quantity.OTHER)
        .fromRows(rows);
  }

  private double[] relativePower(List<CellRows> motion, int row) {
    double[] power = new double[axis.size()];
    for (CellRows one : motion) {
      Arrays.setAll(power, bin -> power[bin] + one.power(row, bin));
    }
    double mean = Statistics.mean(power);
    Arrays.setAll(power, bin -> mean > 0 ? power[bin] / mean : 0);
    return power;
  }
}
