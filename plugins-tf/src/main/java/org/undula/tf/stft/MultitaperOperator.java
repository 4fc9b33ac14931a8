package org.undula.tf.stft;

import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.FrameKernel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.kernel.Frames;
import org.undula.operator.Operator;
import org.undula.operator.Transform;

/** The multitaper spectrogram. */
@Plugin(
    type = Transform.class,
    name = "multitaper",
    label = "Multitaper spectrogram",
    menuPath = Transform.MENU + "More>Multitaper Spectrogram...",
    headless = true,
    description =
        "Averages the power under several Slepian tapers. The picture is less grainy than the STFT, and peaks are wider, which suits EEG bands and other broad rhythms. A tone peaks at its squared amplitude.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Thomson (1982), Spectrum estimation and harmonic analysis"))
public final class MultitaperOperator extends FramedTransform {

  @Parameter(
      label = "Time-bandwidth product",
      min = "1",
      max = "50",
      description = "A peak reaches this many times 1 / length to either side.")
  private double product = 3;

  @Parameter(
      label = "Tapers",
      style = INTEGER_OR_AUTO,
      min = "1",
      max = "100",
      description =
          "More give less grain. Automatic: twice the product less 1, beyond which they leak.")
  private String tapers = AUTO;

  /** For SciJava. */
  public MultitaperOperator() {}

  /** A flat window of the usual deviation is short, and its peaks would be very wide. */
  @Override
  double stretch() {
    return product;
  }

  @Override
  protected Tfr transform(Signal input, Job job) {
    ShortTimeFourier fourier = prepare(input, "rectangular", 2, job);
    int size = fourier.framing().taps();
    int count = integerOr("tapers", () -> (int) (2 * product) - 1);
    if (2 * product >= size || count > size) {
      throw new UndulaException(
          "A window of "
              + size
              + " samples is too short for these tapers. Raise length, or lower product.");
    }
    if (count > 2 * product) {
      job.warn(
          "More than "
              + (int) (2 * product)
              + " tapers let in power from outside the peak. Lower tapers, or raise product.");
    }
    List<double[]> windows = Slepian.tapers(size, product, count);
    double gain =
        windows.stream().mapToDouble(taper -> Math.pow(Arrays.stream(taper).sum(), 2)).sum();
    return fourier
        .powerGrid("Multitaper spectrogram")
        .noiseBandwidth(hz -> input.rateHz() * count / gain)
        .compute(job, () -> kernel(fourier, windows, 2 / Math.sqrt(gain)));
  }

  private static FrameKernel kernel(
      ShortTimeFourier fourier, List<double[]> windows, double factor) {
    FrameSpectra spectra = fourier.newCentredSpectra();
    Frames.Rows rows = spectra.newRows();
    Span band = fourier.band();
    return (first, frames, power, none) -> {
      float scale = spectra.load(first, frames);
      for (double[] window : windows) {
        spectra.transform(window, factor, rows);
        for (int bin = band.from(); bin < band.to(); bin++) {
          float size = scale * fourier.share(bin);
          float[] re = rows.re()[bin];
          float[] im = rows.im()[bin];
          for (int l = 0, row = (bin - band.from()) * frames; l < frames; l++) {
            power[row + l] += (re[l] * re[l] + im[l] * im[l]) * size * size;
          }
        }
      }
    };
  }
}
