package org.undula.decomp.hilbert;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.decomp.stretch.Stretches;
import org.undula.dsp.Statistics;

/**
 * The instantaneous amplitude and frequency of one component. Both are NaN in gaps, and the
 * frequency also where the amplitude is 0.
 */
record Modulation(Channel amplitude, Channel frequency) {
  static final String CYCLES =
      "The number of a component's mean periods over which its frequency is averaged. 0 keeps the changes within a cycle, and the noise.";

  /** Returns the modulation of every component but the residue, unless that is the only one. */
  static List<Modulation> of(Components components, double cycles, Job job) {
    List<Channel> parts =
        components.channels().stream()
            .filter(
                part ->
                    components.channels().size() == 1 || !part.name().equals(Components.RESIDUE))
            .toList();
    job.requireMemory(
        8.0 * components.size() * (2 * parts.size() + 12 * job.threads()),
        "The Hilbert transform of " + parts.size() + " components",
        "Crop or resample the signal");
    Modulation[] found = new Modulation[parts.size()];
    job.forEach(found.length, k -> found[k] = of(parts.get(k), components, cycles, job.silent()));
    return List.of(found);
  }

  /**
   * A mode with harmonics has no meaningful analytic phase, so the decomposer's own is preferred.
   */
  private static Modulation of(Channel part, Components components, double cycles, Job job) {
    Optional<Channel> amplitude = detail(components, part.name() + "_amplitude");
    Optional<Channel> phase =
        detail(components, part.name() + "_phase").filter(detail -> detail.unit().equals("rad"));
    double[] amplitudes;
    double[] radians;
    if (amplitude.isPresent() && phase.isPresent()) {
      amplitudes = amplitude.get().toArray();
      radians = phase.get().toArray();
    } else {
      List<double[]> polar =
          Stretches.map(part, job, (span, samples, unused) -> AnalyticSignal.polar(samples));
      amplitudes = polar.get(0);
      radians = polar.get(1);
    }
    double[] turns = new double[radians.length];
    Arrays.setAll(turns, n -> amplitudes[n] > 0 ? slope(radians, n) / (2 * Math.PI) : Double.NaN);
    double reach = cycles == 0 ? 0 : 0.5 * cycles / Math.abs(Statistics.mean(turns));
    double[] mean =
        reach >= 1 ? Statistics.runningMean(turns, (int) Math.min(turns.length, reach)) : turns;
    double[] hz = Arrays.stream(mean).map(perSample -> perSample * components.rateHz()).toArray();
    return new Modulation(
        Channel.of(part.name() + "_amplitude", part.unit(), amplitudes),
        Channel.of(part.name() + "_hz", "Hz", hz));
  }

  private static Optional<Channel> detail(Components components, String name) {
    return components.details().stream().filter(detail -> detail.name().equals(name)).findFirst();
  }

  /** The central difference, or a one-sided one beside an end or a gap. */
  private static double slope(double[] radians, int n) {
    double before = n > 0 ? radians[n] - radians[n - 1] : Double.NaN;
    double after = n + 1 < radians.length ? radians[n + 1] - radians[n] : Double.NaN;
    return Double.isNaN(before) ? after : Double.isNaN(after) ? before : 0.5 * (before + after);
  }
}
