package org.undula.decomp.hilbert;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.Takes;
import org.undula.operator.Transform;

/** The Hilbert-Huang transform. */
@Plugin(
    type = Transform.class,
    name = "hht",
    label = "Hilbert-Huang transform",
    menuPath = Transform.MENU + "Hilbert-Huang Transform...",
    description =
        "The Hilbert spectrum: each component's amplitude, drawn at its instantaneous frequency.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Huang et al. (1998), Proc. R. Soc. Lond. A 454, 903-995"))
@Takes(Intake.ONE_CHANNEL)
public final class HhtOperator extends Transform {
  private static final int USUAL_FRAMES = 2000;
  private static final int USUAL_STEPS = 200;
  private static final double MOST_BINS = 1e6;
  private static final double HEADROOM = 1.5;

  @Parameter(
      label = "Components",
      persist = false,
      required = false,
      description = "The signal's components, if an earlier step has found them.")
  private @Nullable Components components;

  @Parameter(
      label = "Decomposer",
      style = PIPELINE,
      description =
          "The steps that give the components. Auto: the earlier components of this signal, or else emd.")
  private String decomposer = AUTO;

  @Parameter(
      label = "Hop (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time between frames; each is the mean of its samples. Auto: at most 2000 frames.")
  private String hop = AUTO;

  @Parameter(
      label = "Frequency step (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The height of a bin. Auto: a 200th of the band.")
  private String step = AUTO;

  @Parameter(label = "Averaging (cycles)", min = "0", description = Modulation.CYCLES)
  private double cycles = 2;

  @Override
  protected Tfr transform(Signal input, Job job) {
    Channel channel = input.only();
    List<Modulation> modulations =
        Modulation.of(componentsOf(input, job.part(0, 0.5)), cycles, job.part(0.5, 0.9));
    double nyquist = input.rateHz() / 2;
    double low = fminOr(() -> 0);
    double high =
        fmaxBelowNyquist(
            job,
            () -> {
              double top = HEADROOM * HilbertSpectrum.topOfEnergy(modulations, nyquist);
              return top > low ? top : nyquist;
            });
    double stepHz = numberOr("step", () -> (high > low ? high - low : high) / USUAL_STEPS);
    double bins = Math.floor((high - low) / stepHz + 1e-9) + 1;
    if (bins > MOST_BINS) {
      throw new UndulaException(
          "A step of "
              + Words.number(stepHz)
              + " Hz gives "
              + Words.number(bins)
              + " frequencies. Raise step, or narrow the band.");
    }
    double seconds =
        numberOr("hop", () -> Math.ceil(input.size() / (double) USUAL_FRAMES) / input.rateHz());
    int samples = (int) Math.max(1, Math.min(input.size(), Math.round(seconds * input.rateHz())));
    recordUsed("hop", samples / input.rateHz());
    FrequencyAxis axis = FrequencyAxis.linear(low, stepHz, (int) bins);
    return Tfr.builder(input.time().every(samples), axis)
        .name("Hilbert spectrum")
        .unit(channel.unit())
        .squeezed()
        .source(input)
        .compute(job.part(0.9, 1), () -> new HilbertSpectrum(modulations, axis, samples));
  }

  private Components componentsOf(Signal input, Job job) {
    if (decomposer.equals(AUTO) && components != null && sumsTo(components, input)) {
      return components;
    }
    String steps = decomposer.equals(AUTO) ? "emd" : decomposer;
    recordUsed("decomposer", steps);
    return call(job, steps, input).components();
  }

  /** The latest components may belong to a signal that has since been filtered or picked apart. */
  private static boolean sumsTo(Components parts, Signal signal) {
    if (!parts.time().equals(signal.time())) {
      return false;
    }
    double[] rest =
        Components.withResidue(signal, parts.channels()).channel(parts.channels().size()).toArray();
    return peak(rest) <= 1e-6 * peak(signal.only().toArray());
  }

  private static double peak(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }
}
