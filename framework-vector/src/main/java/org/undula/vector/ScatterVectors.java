package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.BinFinder;

/** Squeezes one row of a wavelet transform, whose neighbouring frames often share a bin. */
final class ScatterVectors {
  private ScatterVectors() {}

  static void scatter(
      BinFinder bins, float[] frequency, float[] re, float[] im, float factor, Band into) {
    float[] real = into.real();
    float[] imaginary = into.imaginary();
    int frames = into.frames();
    int i = 0;
    for (; i <= frames - L; i += L) {
      int bin = bins.binOf(frequency[i]);
      FloatVector f = FloatVector.fromArray(FLOATS, frequency, i);
      if (bin >= 0
          && f.compare(VectorOperators.GE, bins.lowerEdge(bin))
              .and(f.lt(bins.lowerEdge(bin + 1)))
              .allTrue()) {
        int cell = bin * frames + i;
        FloatVector.fromArray(FLOATS, real, cell)
            .add(FloatVector.fromArray(FLOATS, re, i).mul(factor))
            .intoArray(real, cell);
        FloatVector.fromArray(FLOATS, imaginary, cell)
            .add(FloatVector.fromArray(FLOATS, im, i).mul(factor))
            .intoArray(imaginary, cell);
      } else {
        singly(bins, frequency, re, im, factor, into, i, i + L);
      }
    }
    singly(bins, frequency, re, im, factor, into, i, frames);
  }

  private static void singly(
      BinFinder bins,
      float[] frequency,
      float[] re,
      float[] im,
      float factor,
      Band into,
      int from,
      int to) {
    float[] real = into.real();
    float[] imaginary = into.imaginary();
    for (int i = from; i < to; i++) {
      int bin = bins.binOf(frequency[i]);
      if (bin >= 0) {
        real[bin * into.frames() + i] += factor * re[i];
        imaginary[bin * into.frames() + i] += factor * im[i];
      }
    }
  }
}
