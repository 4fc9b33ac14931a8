package org.undula.ridge.reconstruct;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.ridge.path.Readout;

/**
 * Sums the cells around each ridge to its analytic signal (Su, Liu, Sheu and Wu 2023, eq. 5). A
 * cell that two ridges reach goes to the nearer.
 */
final class RidgeSums {
  /** An unsqueezed Gaussian peak has all but 0.01% of its sum within this many spreads. */
  private static final double UNSQUEEZED_REACH = 4;

  private RidgeSums() {}

  static double automaticHalfWidth(Tfr tfr, int bin, double chirpRate) {
    return (tfr.isSqueezed() ? Readout.SQUEEZED_REACH : UNSQUEEZED_REACH)
        * Math.hypot(tfr.frequencySpreadHz(bin), tfr.timeSpreadSeconds(bin) * chirpRate);
  }

  static List<Oscillation> of(Tfr tfr, Ridges ridges, OptionalDouble halfWidthHz, Job job) {
    double[][] hz =
        ridges.list().stream()
            .map(ridge -> ridges.frequencyAt(ridge, tfr.time()))
            .toArray(double[][]::new);
    FrequencyAxis axis = tfr.frequency();
    if (Arrays.stream(hz)
        .flatMapToDouble(Arrays::stream)
        .noneMatch(f -> f >= axis.hz(-1.0) && f <= axis.hz((double) axis.size()))) {
      job.warn("No ridge lies within the TFR, so the modes are zero.");
    }
    double[][] re = new double[hz.length][tfr.frames()];
    double[][] im = new double[hz.length][tfr.frames()];
    double[] weight = IntStream.range(0, tfr.bins()).mapToDouble(tfr::synthesisWeight).toArray();
    tfr.forEachBlock(
        job.part(0, 0.5),
        block -> {
          for (int frame = 0; frame < block.frames(); frame++) {
            int n = block.firstFrame() + frame;
            for (int r = 0; r < hz.length; r++) {
              if (Double.isNaN(hz[r][n])) {
                continue;
              }
              int centre = axis.nearest(hz[r][n]);
              double reach =
                  halfWidthHz.isPresent()
                      ? halfWidthHz.getAsDouble()
                      : Math.max(
                          1.5 * axis.widthHz(centre),
                          automaticHalfWidth(tfr, centre, slope(tfr, hz[r], n, centre)));
              reach = Math.max(reach, axis.widthHz(centre) / 2);
              for (int bin = axis.nearest(hz[r][n] - reach), top = axis.nearest(hz[r][n] + reach);
                  bin <= top;
                  bin++) {
                if (Math.abs(axis.hz(bin) - hz[r][n]) <= reach
                    && isNearest(hz, r, n, axis.hz(bin))) {
                  re[r][n] += weight[bin] * block.real(frame, bin);
                  im[r][n] += weight[bin] * block.imaginary(frame, bin);
                }
              }
            }
          }
        });
    Oscillation[] oscillations = new Oscillation[hz.length];
    job.part(0.5, 1)
        .forEach(
            hz.length,
            r ->
                oscillations[r] =
                    Oscillation.ofFrames(
                        re[r], im[r], hz[r], tfr.time(), tfr.source().orElseThrow().time()));
    return List.of(oscillations);
  }

  /** Returns the ridge's rate of change in Hz/s across the window. */
  private static double slope(Tfr tfr, double[] hz, int frame, int bin) {
    int reach =
        (int) Math.min(hz.length, Math.ceil(tfr.timeSpreadSeconds(bin) * tfr.time().rateHz()));
    int from = Math.max(0, frame - reach);
    int to = Math.min(hz.length - 1, frame + reach);
    double slope = (hz[to] - hz[from]) * tfr.time().rateHz() / (to - from);
    return Double.isNaN(slope) ? 0 : slope;
  }

  private static boolean isNearest(double[][] hz, int ridge, int frame, double binHz) {
    double distance = Math.abs(hz[ridge][frame] - binHz);
    for (int other = 0; other < hz.length; other++) {
      double rival = Math.abs(hz[other][frame] - binHz);
      if (rival < distance || (rival == distance && other < ridge)) {
        return false;
      }
    }
    return true;
  }
}
