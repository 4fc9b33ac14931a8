package org.undula.tf.stft;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.FrameKernel;
import org.undula.data.Quantity;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.kernel.Frames;

/**
 * Matches each frame with Gaussian windows that sweep, and keeps the best match in each cell. With
 * C and S the spectra under the window times the cosine and the sine of the sweep's phase, a rising
 * sweep gives C - iS and a falling one C + iS.
 */
final class Chirplets {
  private final ShortTimeFourier fourier;
  private final double[] rates;

  /** Takes the chirp rates in Hz/s from 0 up. Their negatives are tried too. */
  Chirplets(ShortTimeFourier fourier, double[] rates) {
    this.fourier = fourier;
    this.rates = rates;
  }

  Tfr compute(Job job) {
    return fourier
        .grid()
        .name("Chirplet transform")
        .complex()
        .unit(fourier.signal().only().unit())
        .layer(
            Tfr.CHIRP_RATE,
            () ->
                fourier
                    .grid()
                    .name("Chirp rate")
                    .real(Quantity.OTHER)
                    .unit("Hz/s")
                    .onDemand(() -> kernel(true)))
        .compute(job, () -> kernel(false));
  }

  private FrameKernel kernel(boolean ratesOnly) {
    FrameSpectra spectra = fourier.newCentredSpectra();
    Frames.Rows cosine = spectra.newRows();
    Frames.Rows sine = spectra.newRows();
    double[] window = fourier.framing().shape(0, 0);
    double factor = 2 / Arrays.stream(window).sum();
    Span band = fourier.band();
    return (first, frames, real, imaginary) -> {
      float scale = spectra.load(first, frames);
      float[] best = new float[real.length];
      for (double rate : rates) {
        spectra.transform(swept(window, rate, Math::cos), factor, cosine);
        spectra.transform(swept(window, rate, Math::sin), factor, sine);
        for (int sign = 1; sign >= -1; sign -= 2) {
          for (int bin = band.from(), cell = 0; bin < band.to(); bin++) {
            for (int frame = 0; frame < frames; frame++, cell++) {
              float re = cosine.re()[bin][frame] + sign * sine.im()[bin][frame];
              float im = cosine.im()[bin][frame] - sign * sine.re()[bin][frame];
              if (re * re + im * im > best[cell]) {
                best[cell] = re * re + im * im;
                real[cell] = ratesOnly ? (float) (sign * rate) : scale * fourier.share(bin) * re;
                if (!ratesOnly) {
                  imaginary[cell] = scale * fourier.share(bin) * im;
                }
              }
            }
          }
        }
      }
    };
  }

  private double[] swept(double[] window, double rate, DoubleUnaryOperator wave) {
    int first = fourier.framing().firstOffset();
    double rateHz = fourier.signal().rateHz();
    return IntStream.range(0, window.length)
        .mapToDouble(
            i -> window[i] * wave.applyAsDouble(Math.PI * rate * Math.pow((first + i) / rateHz, 2)))
        .toArray();
  }
}
