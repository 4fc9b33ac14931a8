package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * What an earlier step knows of the mode whose beats are sought.
 *
 * @param name the mode in words
 * @param samples the signal, without the other modes if those were fitted
 * @param turns the samples at which the mode's cycles roughly begin
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record ModeGuide(String name, double[] samples, double[] turns) {
  /** Prefers a fitted mode to a ridge. Modes are counted from 1, and 0 leaves the choice open. */
  static Optional<ModeGuide> of(
      Signal signal, @Nullable Components components, @Nullable Ridges ridges, int mode) {
    if (components != null && components.time().equals(signal.time())) {
      long fitted =
          components.details().stream().filter(d -> d.name().matches("mode\\d+_phase")).count();
      if (fitted > 0) {
        // Once a step such as pick has made another signal, the modes no longer describe it.
        return sumsTo(components, signal)
            ? Optional.of(
                fitted(
                    components,
                    mode == 0 ? steepest(components, (int) fitted) : checked(mode, (int) fitted)))
            : Optional.empty();
      }
    }
    return ridges == null || ridges.isEmpty()
        ? Optional.empty()
        : Optional.of(followed(signal, ridges, checked(Math.max(1, mode), ridges.modes().size())));
  }

  private static int steepest(Components components, int count) {
    double[] steepness = new double[count];
    Arrays.setAll(
        steepness, i -> Statistics.deviation(Waves.steps(components.channel(i).toArray())));
    return 1 + Waves.highest(steepness, 0, count);
  }

  private static int checked(int mode, int count) {
    if (mode > count) {
      throw new UndulaException(
          "There is no mode " + mode + ", as the step before found " + count + ". Lower mode.");
    }
    return mode;
  }

  private static boolean sumsTo(Components components, Signal signal) {
    double[] rest = signal.only().toArray();
    double size = Statistics.deviation(rest);
    for (Channel part : components.channels()) {
      double[] values = part.toArray();
      Arrays.setAll(rest, n -> rest[n] - values[n]);
    }
    return Statistics.deviation(rest) <= 1e-4 * size;
  }

  private static ModeGuide fitted(Components components, int mode) {
    String name = "mode" + mode;
    double[] samples = components.channel(name).toArray();
    double[] residue = components.channel(Components.RESIDUE).toArray();
    Arrays.setAll(samples, n -> samples[n] + residue[n]);
    return new ModeGuide(name, samples, Waves.turns(components.detail(name + "_phase").toArray()));
  }

  /** A ridge's integral drifts, so the signal's own phase along it is added. */
  private static ModeGuide followed(Signal signal, Ridges ridges, int mode) {
    List<Ridge> harmonics = ridges.modes().get(mode - 1);
    Ridge ridge = harmonics.get(0);
    double[] hz = ridges.frequencyAt(ridge, signal.time());
    double usual = Statistics.median(hz) / ridge.harmonic() / signal.rateHz();
    double[] samples = signal.only().toArray();
    if (!(usual > 0 && usual < 0.5)) {
      return new ModeGuide("the ridge " + ridge.name(), samples, new double[0]);
    }
    double[] phase = new double[hz.length];
    for (int n = 1; n < phase.length; n++) {
      double cycles = hz[n] > 0 ? hz[n] / ridge.harmonic() / signal.rateHz() : usual;
      phase[n] = phase[n - 1] + 2 * Math.PI * cycles;
    }
    double[] wave = Waves.band(Waves.bridged(samples), usual / 3, 0.5);
    double[] real = new double[wave.length];
    double[] imaginary = new double[wave.length];
    Arrays.setAll(real, n -> wave[n] * Math.cos(phase[n]));
    Arrays.setAll(imaginary, n -> -wave[n] * Math.sin(phase[n]));
    double[] x = Waves.band(real, 0, usual / 5);
    double[] y = Waves.band(imaginary, 0, usual / 5);
    double[] offset =
        Fourier.unwrap(
            IntStream.range(0, x.length).mapToDouble(n -> Math.atan2(y[n], x[n])).toArray());
    Arrays.setAll(phase, n -> hz[n] > 0 ? phase[n] + offset[n] : Double.NaN);
    Arrays.setAll(samples, n -> hz[n] > 0 ? samples[n] : Double.NaN);
    return new ModeGuide("the ridge " + ridge.name(), samples, Waves.turns(phase));
  }
}
