package org.undula.gait.comb;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.gait.motion.ShortSpectra;

/**
 * The greatest ratio, over axes and step rates, of a spectrum's amplitude on a comb of stride
 * harmonics to that off it.
 */
final class HarmonicComb {
  private static final double GRID_HZ = 0.04;
  private static final double TOOTH_HZ = 0.1;

  /** The spectrum ends here, so that the index means the same at every usual sample rate. */
  private static final double TOP_HZ = 15;

  /**
   * The comb's teeth are harmonics 2 to {@code harmonics} of half of each step rate from {@code
   * slowestHz} to {@code fastestHz}.
   */
  record Settings(double windowSeconds, double slowestHz, double fastestHz, int harmonics) {}

  private HarmonicComb() {}

  /** Returns the index and the step rate that gave it. */
  static IndexSeries of(Signal axes, Settings settings, Job job) {
    ShortSpectra spectra = new ShortSpectra(axes, settings.windowSeconds, TOP_HZ);
    job.requireMemory(32.0 * spectra.time().size(), "The index", "Split the recording");
    int rates = (int) Math.floor((settings.fastestHz - settings.slowestHz) / GRID_HZ + 1e-9) + 1;
    List<int[]> combs =
        IntStream.range(0, rates)
            .mapToObj(
                rate ->
                    teeth(
                        spectra.frequency(),
                        settings.slowestHz + rate * GRID_HZ,
                        settings.harmonics))
            .toList();
    double[] index = new double[spectra.time().size()];
    double[] stepHz = new double[index.length];
    spectra.visit(
        job,
        0,
        0,
        block -> {
          double[] amplitudes = new double[spectra.frequency().size()];
          for (int frame = block.frames().from(); frame < block.frames().to(); frame++) {
            int lane = block.lane(frame);
            index[frame] = block.isMissing(lane) ? Double.NaN : 0;
            stepHz[frame] = index[frame];
            for (int axis = 0; axis < axes.channels().size(); axis++) {
              double all = 0;
              for (int bin = 0; bin < amplitudes.length; bin++) {
                amplitudes[bin] = Math.sqrt(block.power(axis, bin)[lane]);
                all += amplitudes[bin];
              }
              for (int rate = 0; rate < rates; rate++) {
                double on = 0;
                for (int bin : combs.get(rate)) {
                  on += amplitudes[bin];
                }
                double ratio = on / Math.max(all - on, 1e-6 * all);
                if (ratio > index[frame]) {
                  index[frame] = ratio;
                  stepHz[frame] = settings.slowestHz + rate * GRID_HZ;
                }
              }
            }
          }
        });
    return IndexSeries.of(
        spectra.time(), List.of(Channel.of("shw", "", index), Channel.of("step_hz", "Hz", stepHz)));
  }

  private static int[] teeth(FrequencyAxis axis, double stepHz, int harmonics) {
    return IntStream.range(0, axis.size())
        .filter(
            bin ->
                IntStream.rangeClosed(2, harmonics)
                    .anyMatch(j -> Math.abs(axis.hz(bin) - j * stepHz / 2) <= TOOTH_HZ + 1e-9))
        .toArray();
  }
}
