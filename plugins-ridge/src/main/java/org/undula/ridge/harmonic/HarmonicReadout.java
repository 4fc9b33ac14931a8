package org.undula.ridge.harmonic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.ridge.path.Readout;

/** Reads the paths of a mode's harmonics as ridges. */
final class HarmonicReadout {
  private HarmonicReadout() {}

  /**
   * The fundamental keeps the known frequencies if there are any; otherwise refining pools it from
   * all harmonics.
   */
  static Ridges ridges(Tfr tfr, int[][] paths, double[] knownHz, boolean refine, Job job) {
    List<Readout> readouts =
        Arrays.stream(paths).map(path -> new Readout(tfr, path, refine, job)).toList();
    double[] fundamentalHz = readouts.get(0).hz();
    if (knownHz.length > 0) {
      Arrays.setAll(
          fundamentalHz, frame -> Double.isNaN(fundamentalHz[frame]) ? Double.NaN : knownHz[frame]);
    } else if (refine) {
      pool(readouts, fundamentalHz);
    }
    return Ridges.of(
        tfr.time(),
        IntStream.range(0, paths.length)
            .mapToObj(
                i ->
                    Ridge.ofHarmonic(
                        1,
                        i + 1,
                        i == 0 ? fundamentalHz : readouts.get(i).hz(),
                        readouts.get(i).amplitude(),
                        Readout.unit(tfr)))
            .toList());
  }

  /** Fits f_k = k f by least squares, weighting each harmonic by its mean power. */
  private static void pool(List<Readout> readouts, double[] fundamentalHz) {
    double[] sums = new double[fundamentalHz.length];
    double[] weights = new double[fundamentalHz.length];
    for (int k = 1; k <= readouts.size(); k++) {
      double power =
          Statistics.mean(Arrays.stream(readouts.get(k - 1).amplitude()).map(a -> a * a).toArray());
      double[] hz = readouts.get(k - 1).hz();
      for (int frame = 0; frame < hz.length; frame++) {
        if (!Double.isNaN(hz[frame])) {
          sums[frame] += power * k * hz[frame];
          weights[frame] += power * k * k;
        }
      }
    }
    Arrays.setAll(
        fundamentalHz,
        frame -> weights[frame] > 0 ? sums[frame] / weights[frame] : fundamentalHz[frame]);
  }
}
