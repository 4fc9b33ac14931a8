package org.undula.tf.deshape;

import java.util.List;
import java.util.Map;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Quantity;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.Takes;
import org.undula.operator.Transform;

/** The de-shape short-time Fourier transform. */
@Plugin(
    type = Transform.class,
    name = "deshape",
    label = "De-shape STFT",
    menuPath = Transform.MENU + "De-shape STFT...",
    headless = true,
    description =
        "An STFT in which each rhythm shows once, at its fundamental, with its harmonics suppressed. It fails where a fundamental is far weaker than its harmonics.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Lin, Su and Wu (2018), Wave-shape function analysis: when cepstrum meets time-frequency analysis"))
@Takes(Intake.ONE_CHANNEL)
public final class DeshapeOperator extends Transform {
  @Parameter(
      label = "Window length (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The whole span of the Gaussian window, which must separate the harmonics: 15 periods or more. Automatic: as for stft.")
  private String length = AUTO;

  @Parameter(
      label = "Hop (s)",
      style = POSITIVE_OR_AUTO,
      description = "The time between frames. Automatic: as for stft.")
  private String hop = AUTO;

  @Parameter(
      label = "FFT length (samples)",
      style = INTEGER_OR_AUTO,
      min = "2",
      description = "Bins are the sample rate divided by this apart. Automatic: as for stft.")
  private String nfft = AUTO;

  @Parameter(
      label = "Exponent",
      min = "0.01",
      max = "2",
      description =
          "The power to which amplitudes are raised. A lower one evens out strong and weak harmonics, and heeds noise more.")
  private double gamma = 0.3;

  @Parameter(
      label = "Harmonics",
      min = "2",
      max = "1000",
      description = "The spectrum counts up to this multiple of fmax.")
  private int harmonics = 8;

  /** For SciJava. */
  public DeshapeOperator() {}

  @Override
  protected Tfr transform(Signal input, Job job) {
    double nyquist = input.rateHz() / 2;
    double lowHz = fminOr(() -> 0);
    double highHz = fmaxBelowNyquist(job, () -> lowHz < nyquist / 2 ? nyquist / 2 : nyquist);
    Result result =
        call(
            job.part(0, 0.3),
            "detrend method=mean | stft",
            Map.of(
                "length",
                length,
                "hop",
                hop,
                "nfft",
                nfft,
                "fmin",
                lowHz,
                "fmax",
                Math.min(nyquist, harmonics * highHz)),
            input);
    Map<String, String> used = result.steps().get(1).step().settings();
    for (String parameter : List.of("length", "hop", "nfft")) {
      recordUsed(parameter, used.getOrDefault(parameter, AUTO));
    }
    Tfr stft = result.tfr();
    job.requireMemory(24.0 * CepstralMask.points(stft), "The cepstrum", "Lower nfft or fmax");
    int keptBins =
        (int)
            Math.max(
                1, Math.min(stft.bins(), Math.floor(stft.frequency().binOf(highHz) + 1e-6) + 1));
    return stft.slice(new Span(0, stft.frames()), new Span(0, keptBins)).toBuilder()
        .name("De-shape STFT")
        .real(Quantity.AMPLITUDE)
        .source(input)
        .blockFrames(stft.blockFrames())
        .compute(job.part(0.3, 1), () -> new CepstralMask(stft, keptBins, gamma));
  }
}
