package org.undula.tf.stft;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.FrameKernel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.kernel.Frames;
import org.undula.operator.Operator;
import org.undula.operator.Transform;

/** The smoothed pseudo Wigner-Ville distribution. */
@Plugin(
    type = Transform.class,
    name = "wigner",
    label = "Smoothed pseudo Wigner-Ville distribution",
    menuPath = Transform.MENU + "More>Wigner-Ville Distribution...",
    headless = true,
    description =
        "Sets the resolution in time apart from that in frequency, so a sweep stays as thin as a tone. Rhythms that are close cast ripples between them, in which values can be negative.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Martin and Flandrin (1985), Wigner-Ville spectral analysis of nonstationary processes. Computed as by Stankovic (1994)."))
public final class WignerOperator extends FramedTransform {

  /** The weights over frequency reach this many of their deviations. */
  private static final double REACH = 4;

  @Parameter(
      label = "Time smoothing (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The deviation of the average over time. More removes ripples and blurs sweeps. Automatic: a fortieth of length.")
  private String smoothing = AUTO;

  /** For SciJava. */
  public WignerOperator() {}

  /** This resolves times far finer than its window. */
  @Override
  double coarsestHop() {
    return 1.0 / 6;
  }

  /**
   * With V the STFT under a Gaussian of deviation s, the sum over d of G(d) V(f + d) V*(f - d) is
   * the Wigner-Ville distribution under a Gaussian lag window of deviation s sqrt(2). A Gaussian G
   * of deviation b smooths it in time by a Gaussian of deviation g, where 1 / (2 g^2) = 1 / s^2 + 8
   * pi^2 b^2.
   */
  @Override
  protected Tfr transform(Signal input, Job job) {
    ShortTimeFourier fourier = prepare(input, "gaussian", 2, job);
    double spread = fourier.framing().deviation();
    double samples = input.rateHz() * numberOr("smoothing", () -> spread / 4 / input.rateHz());
    if (samples >= spread / Math.sqrt(2)) {
      throw new UndulaException(
          "With that much smoothing this is the spectrogram. Keep smoothing under "
              + Units.time(spread / Math.sqrt(2) / input.rateHz())
              + ", or use stft.");
    }
    int nfft = fourier.framing().nfft();
    double bins =
        nfft * Math.sqrt((0.5 / (samples * samples) - 1 / (spread * spread)) / 8) / Math.PI;
    double[] weights =
        IntStream.rangeClosed(0, (int) Math.min(nfft / 4.0, Math.ceil(REACH * bins)))
            .mapToDouble(d -> (d == 0 ? 1 : 2) * Math.exp(-0.5 * Math.pow(d / bins, 2)))
            .toArray();
    double ofTone =
        IntStream.range(0, weights.length)
            .mapToDouble(d -> weights[d] * Math.exp(-Math.pow(2 * Math.PI * spread * d / nfft, 2)))
            .sum();
    Arrays.setAll(weights, d -> weights[d] / ofTone);
    return fourier
        .powerGrid("Wigner-Ville distribution")
        .compute(job, () -> kernel(fourier, weights));
  }

  private static FrameKernel kernel(ShortTimeFourier fourier, double[] weights) {
    FrameSpectra spectra = fourier.newCentredSpectra();
    Frames.Rows rows = spectra.newRows();
    double[] window = fourier.framing().shape(0, 0);
    double factor = 2 / Arrays.stream(window).sum();
    float[] sum = new float[spectra.lanes()];
    Span band = fourier.band();
    int top = fourier.framing().nfft() / 2;
    return (first, frames, power, none) -> {
      float scale = spectra.load(first, frames);
      spectra.transform(window, factor, rows);
      for (int bin = band.from(); bin < band.to(); bin++) {
        Arrays.fill(sum, 0);
        float size = scale * fourier.share(bin);
        for (int d = 0; d < weights.length && d <= Math.min(bin, top - bin); d++) {
          addProducts(
              sum,
              (float) weights[d],
              rows.re()[bin + d],
              rows.re()[bin - d],
              rows.im()[bin + d],
              rows.im()[bin - d],
              frames);
        }
        for (int l = 0; l < frames; l++) {
          power[(bin - band.from()) * frames + l] = sum[l] * size * size;
        }
      }
    };
  }

  private static void addProducts(
      float[] sum, float weight, float[] a, float[] b, float[] c, float[] d, int count) {
    for (int l = 0; l < count; l++) {
      sum[l] += weight * (a[l] * b[l] + c[l] * d[l]);
    }
  }
}
