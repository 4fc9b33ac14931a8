package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.L;
import static org.undula.vector.Lanes.ORIGIN;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.undula.dsp.kernel.Filters;

/**
 * Runs a filter in each lane, so that a short signal fills the vectors as well as a long one does.
 * The parts of each element are exchanged, which makes the forward transform an inverse.
 */
final class FilterVectors {
  /** A vector with fewer filters is mostly idle. */
  private static final int FEWEST_ROWS = 4;

  /** Spectra of more values would make the table of gains large. */
  private static final int MOST_VALUES = 1 << 19;

  private final Transposition transposition = new Transposition();
  private float[] work = {};
  private float[] coarseReal = {};
  private float[] coarseImaginary = {};
  private int[] places = {};

  static boolean suits(Filters filters, float[] spectra) {
    return filters.rows() >= FEWEST_ROWS
        && filters.length() >= 4
        && filters.length() * filters.phases() <= SplitRadix.LONGEST
        && filters.valid() >= Transposition.POINTS
        && spectra.length <= MOST_VALUES;
  }

  void convolve(Filters filters, float[] real, float[] imaginary, Filters.Sink sink) {
    int phases = filters.phases();
    int valid = filters.valid();
    int size = filters.length() * 2 * L;
    int pitch = filters.segments() * valid;
    SplitRadix tables = SplitRadix.of(filters.length(), false);
    work = Lanes.workSpace(work, phases * size);
    coarseReal = Lanes.atLeast(coarseReal, L * pitch);
    coarseImaginary = Lanes.atLeast(coarseImaginary, L * pitch);
    places = places.length < valid ? new int[valid] : places;
    int shift = Integer.numberOfTrailingZeros(phases);
    for (int i = 0, point = filters.margin(); i < valid; i++, point++) {
      places[i] = ORIGIN + (point & (phases - 1)) * size + (point >> shift) * 2 * L;
    }
    int each = filters.segments() * phases;
    Filters.Response[] sets = filters.interleaved(L);
    for (int set = 0; set < sets.length; set++) {
      int first = (sets[set].from() - filters.lowestBin()) * each;
      for (int segment = 0; segment < filters.segments(); segment++) {
        for (int phase = 0; phase < phases; phase++) {
          int base = ORIGIN + phase * size;
          Arrays.fill(work, base, base + size, 0);
          multiply(
              sets[set],
              real,
              imaginary,
              first + segment * phases + phase,
              each,
              tables.positionOf,
              work,
              base);
          ComplexFft.forward(tables, work, base);
        }
        for (int next = 0; next < valid; next += Transposition.POINTS) {
          int point = Math.min(next, valid - Transposition.POINTS);
          transposition.copy(work, places, point, L, coarseReal, segment * valid + point, pitch);
          transposition.copy(
              work, places, point, 0, coarseImaginary, segment * valid + point, pitch);
        }
      }
      for (int row = set * L; row < Math.min(filters.rows(), (set + 1) * L); row++) {
        sink.accept(row, coarseReal, coarseImaginary, (row - set * L) * pitch);
      }
    }
  }

  private static void multiply(
      Filters.Response set,
      float[] real,
      float[] imaginary,
      int first,
      int step,
      int[] positionOf,
      float[] work,
      int base) {
    float[] gains = set.gains();
    int mask = positionOf.length - 1;
    for (int k = 0, bin = set.from(), value = first;
        k < gains.length;
        k += L, bin++, value += step) {
      int at = base + positionOf[bin & mask] * 2 * L;
      FloatVector gain = FloatVector.fromArray(FLOATS, gains, k);
      FloatVector.fromArray(FLOATS, work, at).add(gain.mul(imaginary[value])).intoArray(work, at);
      FloatVector.fromArray(FLOATS, work, at + L)
          .add(gain.mul(real[value]))
          .intoArray(work, at + L);
    }
  }
}
