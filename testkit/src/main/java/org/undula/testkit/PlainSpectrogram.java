package org.undula.testkit;

import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

/**
 * A Gaussian-windowed Fourier transform summed term by term, so that testing a detector needs no
 * transform's jar.
 */
final class PlainSpectrogram {
  private static final int HOP = 4;
  private static final double DEVIATION_CYCLES = 1.2;

  private PlainSpectrogram() {}

  /**
   * Returns complex amplitudes on any axis, from a window that suits a fundamental of {@code
   * typicalHz}.
   */
  static Tfr of(Signal signal, FrequencyAxis axis, double typicalHz) {
    double deviation = DEVIATION_CYCLES / typicalHz * signal.rateHz();
    int reach = (int) Math.ceil(5 * deviation);
    double[] padded = new double[signal.size() + 2 * reach];
    signal.only().readPadded(-reach, padded, padded.length);
    TimeAxis time = signal.time().every(HOP);
    float[][] real = new float[axis.size()][time.size()];
    float[][] imaginary = new float[axis.size()][time.size()];
    double[] cos = new double[2 * reach + 1];
    double[] sin = new double[cos.length];
    for (int bin = 0; bin < axis.size(); bin++) {
      for (int j = -reach; j <= reach; j++) {
        double weight =
            2
                * Math.exp(-0.5 * j * j / (deviation * deviation))
                / (Math.sqrt(2 * Math.PI) * deviation);
        double angle = -2 * Math.PI * axis.hz(bin) * j / signal.rateHz();
        cos[j + reach] = weight * Math.cos(angle);
        sin[j + reach] = weight * Math.sin(angle);
      }
      for (int frame = 0; frame < time.size(); frame++) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < cos.length; j++) {
          re += padded[frame * HOP + j] * cos[j];
          im += padded[frame * HOP + j] * sin[j];
        }
        real[bin][frame] = (float) re;
        imaginary[bin][frame] = (float) im;
      }
    }
    return Tfr.builder(time, axis)
        .name("Spectrogram")
        .complex()
        .source(signal)
        .timeSpread(hz -> DEVIATION_CYCLES / typicalHz)
        .blockFrames(64)
        .fromRows(real, imaginary);
  }
}
