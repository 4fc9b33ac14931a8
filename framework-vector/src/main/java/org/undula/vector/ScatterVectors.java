package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.INTS;
import static org.undula.vector.Lanes.L;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.BinFinder;
import org.undula.dsp.kernel.Squeezer;

/**
 * Squeezes one row of a wavelet transform onto a logarithmic axis. A rough logarithm finds the
 * bins, and the few frequencies that it leaves in doubt are looked up as the loops do it.
 */
final class ScatterVectors {
  /** The octaves by which an edge may lie beside its place on a logarithmic axis. */
  private static final double EDGE_ERROR = 1e-6;

  /** Several times the octaves that this, the series and rounding can add up to. */
  private static final float DOUBT = 2e-5f;

  private static final float ROOT_OF_2 = (float) Math.sqrt(2);
  private static final float PER_ARTANH = (float) (2 / Math.log(2));
  private static final int[] RAMP = IntStream.range(0, L).toArray();

  private @Nullable BinFinder known;
  private boolean logarithmic;
  private float voices;
  private double lowestOctave;
  private float[] positions = {};
  private int[] cells = {};

  /** Takes the axis of the next rows, and returns whether it and they suit. */
  boolean prepare(BinFinder bins, Band band) {
    if (!bins.equals(known)) {
      known = bins;
      lowestOctave = octave(bins, 0);
      double step = (octave(bins, band.bins()) - lowestOctave) / band.bins();
      voices = (float) (1 / step);
      logarithmic =
          IntStream.range(0, band.bins())
              .allMatch(
                  bin -> Math.abs(octave(bins, bin) - lowestOctave - bin * step) < EDGE_ERROR);
    }
    return logarithmic && band.frames() >= L;
  }

  private static double octave(BinFinder bins, int bin) {
    return Math.log(bins.lowerEdge(bin)) / Math.log(2);
  }

  static void quotients(
      float[] re, float[] im, float[] overRe, float[] overIm, float floor, int count) {
    int i = 0;
    for (; i <= count - L; i += L) {
      FloatVector x = FloatVector.fromArray(FLOATS, overRe, i);
      FloatVector y = FloatVector.fromArray(FLOATS, overIm, i);
      FloatVector.fromArray(FLOATS, re, i)
          .mul(x)
          .add(FloatVector.fromArray(FLOATS, im, i).mul(y))
          .div(x.mul(x).add(y.mul(y)).add(floor))
          .intoArray(re, i);
    }
    for (; i < count; i++) {
      float x = overRe[i];
      float y = overIm[i];
      re[i] = (re[i] * x + im[i] * y) / (x * x + y * y + floor);
    }
  }

  void scatter(BinFinder bins, float[] frequency, float[] re, float[] im, float factor, Band into) {
    int frames = into.frames();
    positions = Lanes.atLeast(positions, frames);
    cells = cells.length < frames ? new int[frames] : cells;
    double whole = Math.floor(lowestOctave);
    locate(
        frequency,
        frames,
        (float) (0x1p23 + Float.MAX_EXPONENT + whole),
        (float) (0.5 - (lowestOctave - whole) - 0.5 / voices),
        voices,
        positions);
    aim(positions, frames, into.bins(), 0.5f - DOUBT * voices, cells);
    add(bins, frequency, cells, re, im, factor, into);
  }

  /**
   * Finds each frequency's place on the axis, with the middle of the first bin at 0. The sign
   * counts as a bit of the exponent, which puts a negative frequency far above.
   */
  private static void locate(
      float[] frequency, int frames, float origin, float offset, float voices, float[] positions) {
    for (int next = 0; next < frames; next += L) {
      int i = Math.min(next, frames - L);
      IntVector bits = FloatVector.fromArray(FLOATS, frequency, i).reinterpretAsInts();
      FloatVector octaves =
          bits.lanewise(VectorOperators.LSHR, 23).or(0x4B000000).reinterpretAsFloats().sub(origin);
      FloatVector mantissa = bits.and(0x007FFFFF).or(0x3F800000).reinterpretAsFloats();
      FloatVector z = mantissa.sub(ROOT_OF_2).div(mantissa.add(ROOT_OF_2));
      FloatVector square = z.mul(z);
      square
          .mul(PER_ARTANH / 5)
          .add(PER_ARTANH / 3)
          .mul(square)
          .add(PER_ARTANH)
          .mul(z)
          .add(offset)
          .add(octaves)
          .mul(voices)
          .intoArray(positions, i);
    }
  }

  /** Finds each frame's cell, which is negative outside the axis and where it is in doubt. */
  private static void aim(float[] positions, int frames, int bins, float sure, int[] cells) {
    IntVector ramp = IntVector.fromArray(INTS, RAMP, 0);
    for (int next = 0; next < frames; next += L) {
      int i = Math.min(next, frames - L);
      FloatVector position = FloatVector.fromArray(FLOATS, positions, i);
      FloatVector rounded = position.add(Squeezer.ROUNDER);
      FloatVector doubt = position.sub(rounded.sub(Squeezer.ROUNDER)).abs();
      IntVector bin = rounded.reinterpretAsInts().sub(Float.floatToRawIntBits(Squeezer.ROUNDER));
      IntVector signs =
          FloatVector.broadcast(FLOATS, sure)
              .sub(doubt)
              .reinterpretAsInts()
              .or(bin)
              .or(IntVector.broadcast(INTS, bins - 1).sub(bin));
      bin.mul(frames)
          .add(ramp)
          .add(i)
          .or(signs.lanewise(VectorOperators.ASHR, 31))
          .intoArray(cells, i);
    }
  }

  /** The neighbouring frames of a slow row mostly share a bin. */
  private static void add(
      BinFinder bins,
      float[] frequency,
      int[] cells,
      float[] re,
      float[] im,
      float factor,
      Band into) {
    float[] real = into.real();
    float[] imaginary = into.imaginary();
    int frames = into.frames();
    IntVector ramp = IntVector.fromArray(INTS, RAMP, 0);
    for (int from = 0; from < frames; from += L) {
      int first = cells[from];
      if (from + L <= frames
          && IntVector.fromArray(INTS, cells, from).sub(ramp).eq(first).allTrue()) {
        FloatVector.fromArray(FLOATS, real, first)
            .add(FloatVector.fromArray(FLOATS, re, from).mul(factor))
            .intoArray(real, first);
        FloatVector.fromArray(FLOATS, imaginary, first)
            .add(FloatVector.fromArray(FLOATS, im, from).mul(factor))
            .intoArray(imaginary, first);
        continue;
      }
      for (int i = from, to = Math.min(frames, from + L); i < to; i++) {
        int cell = cells[i] >= 0 ? cells[i] : bins.binOf(frequency[i]) * frames + i;
        if (cell >= 0) {
          real[cell] += factor * re[i];
          imaginary[cell] += factor * im[i];
        }
      }
    }
  }
}
