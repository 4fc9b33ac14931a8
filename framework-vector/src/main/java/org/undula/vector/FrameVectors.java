package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;
import static org.undula.vector.Lanes.ORIGIN;

import jdk.incubator.vector.FloatVector;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.Frames;

/**
 * The spectra of a block of frames, a vector of frames at a time. The last vector overlaps the one
 * before, so that none is partly filled.
 */
final class FrameVectors {
  private final RealFft fft = new RealFft();
  private float[] work = {};

  static boolean suits(Frames frames) {
    int nfft = frames.nfft();
    return frames.count() >= L
        && Integer.bitCount(nfft) == 1
        && nfft >= 8
        && nfft <= SplitRadix.LONGEST;
  }

  void spectra(Frames frames, double[] window, double factor, Frames.Rows into) {
    fft.prepare(frames, window, factor);
    work = Lanes.workSpace(work, RealFft.size(frames.nfft()));
    for (int next = 0; next < frames.count(); next += L) {
      int frame = Math.min(next, frames.count() - L);
      fft.transform(frames.samples(), frame, work, ORIGIN);
      toRows(work, frames.nfft(), into.re(), into.im(), frame);
    }
  }

  void spectra(Frames frames, double[] window, double factor, Band into) {
    fft.prepare(frames, window, factor);
    work = Lanes.workSpace(work, RealFft.size(frames.nfft()));
    for (int next = 0; next < frames.count(); next += L) {
      int frame = Math.min(next, frames.count() - L);
      fft.transform(frames.samples(), frame, work, ORIGIN);
      toBand(work, frames.nfft(), into, frame);
    }
  }

  private static void toRows(float[] work, int nfft, float[][] re, float[][] im, int frame) {
    for (int bin = 0; bin <= nfft / 2; bin++) {
      FloatVector.fromArray(FLOATS, work, ORIGIN + bin * L).intoArray(re[bin], frame);
      FloatVector.fromArray(FLOATS, work, ORIGIN + RealFft.imaginaryOf(bin, nfft))
          .intoArray(im[bin], frame);
    }
  }

  private static void toBand(float[] work, int nfft, Band into, int frame) {
    float[] real = into.real();
    float[] imaginary = into.imaginary();
    int frames = into.frames();
    int end = into.firstBin() + into.bins();
    for (int bin = into.firstBin(), cell = frame; bin < end; bin++, cell += frames) {
      FloatVector.fromArray(FLOATS, work, ORIGIN + bin * L).intoArray(real, cell);
      FloatVector.fromArray(FLOATS, work, ORIGIN + RealFft.imaginaryOf(bin, nfft))
          .intoArray(imaginary, cell);
    }
  }
}
