package org.undula.dsp.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.dsp.BatchFft;
import org.undula.dsp.Fourier;

/** The spectra of frames by {@link BatchFft}, and their squeezing a row at a time. */
final class FrameLoops {
  private final List<Frames.Rows> rows = new ArrayList<>();
  private int nfft;
  private int capacity;

  static void spectra(Frames frames, double[] window, double factor, Frames.Rows into) {
    int nfft = frames.nfft();
    int count = frames.count();
    float[] samples = frames.samples();
    if (Integer.bitCount(nfft) == 1 && nfft >= 4) {
      new BatchFft(nfft / 2)
          .forwardReal(
              (index, row) -> {
                int tap = frames.tapAt(index);
                if (tap < 0) {
                  return 0;
                }
                System.arraycopy(samples, frames.start(tap), row, 0, count);
                return (float) (window[tap] * factor);
              },
              into.re(),
              into.im(),
              count);
      return;
    }
    double[] complex = new double[2 * nfft];
    for (int l = 0; l < count; l++) {
      Arrays.fill(complex, 0);
      for (int index = 0; index < nfft; index++) {
        int tap = frames.tapAt(index);
        if (tap >= 0) {
          complex[2 * index] = samples[frames.start(tap) + l] * window[tap] * factor;
        }
      }
      Fourier.forwardInPlace(complex);
      for (int m = 0; m <= nfft / 2; m++) {
        into.re()[m][l] = (float) complex[2 * m];
        into.im()[m][l] = (float) complex[2 * m + 1];
      }
    }
  }

  void spectra(Frames frames, double[] window, double factor, Band into) {
    Frames.Rows all = rows(frames, 0);
    spectra(frames, window, factor, all);
    int count = frames.count();
    for (int bin = 0; bin < into.bins(); bin++) {
      System.arraycopy(all.re()[into.firstBin() + bin], 0, into.real(), bin * count, count);
      System.arraycopy(all.im()[into.firstBin() + bin], 0, into.imaginary(), bin * count, count);
    }
  }

  void squeeze(Frames frames, Estimator estimator, float scale, Band into) {
    int windows = estimator.windows().size();
    for (int i = 0; i < windows; i++) {
      spectra(frames, estimator.windows().get(i), estimator.factor(), rows(frames, i));
    }
    int count = frames.count();
    Squeezer squeezer = new Squeezer(count, into.bins());
    float[][] re = new float[windows][];
    float[][] im = new float[windows][];
    for (int bin = 0; bin <= nfft / 2; bin++) {
      for (int i = 0; i < windows; i++) {
        re[i] = rows.get(i).re()[bin];
        im[i] = rows.get(i).im()[bin];
      }
      squeezer.aim(bin - into.firstBin(), estimator.estimate(re, im, count), count);
      float factor = bin == 0 || 2 * bin == nfft ? scale / 2 : scale;
      squeezer.add(re[0], factor, count, into.real());
      squeezer.add(im[0], factor, count, into.imaginary());
    }
  }

  private Frames.Rows rows(Frames frames, int index) {
    if (nfft != frames.nfft() || capacity != frames.capacity()) {
      rows.clear();
      nfft = frames.nfft();
      capacity = frames.capacity();
    }
    while (rows.size() <= index) {
      rows.add(frames.newRows());
    }
    return rows.get(index);
  }
}
