package org.undula.vector;

import static org.undula.vector.Lanes.FLOATS;
import static org.undula.vector.Lanes.INTS;
import static org.undula.vector.Lanes.L;
import static org.undula.vector.Lanes.ORIGIN;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.Estimator;
import org.undula.dsp.kernel.Frames;
import org.undula.dsp.kernel.Squeezer;

/**
 * Squeezes a vector of frames at a time into sums that stay in the cache, and only then writes them
 * to the band. Each bin of the sums is a vector of real parts and one of imaginary parts. A further
 * bin at either end takes what leaves the band.
 */
final class SqueezeVectors {
  private static final int MOST_WINDOWS = 5;
  private static final int CELLS = Estimator.MOST_CELLS;
  private static final int[] RAMP = IntStream.range(ORIGIN, ORIGIN + L).toArray();

  private final RealFft[] ffts =
      Stream.generate(RealFft::new).limit(MOST_WINDOWS).toArray(RealFft[]::new);
  private final float[][] re = new float[MOST_WINDOWS][CELLS];
  private final float[][] im = new float[MOST_WINDOWS][CELLS];
  private final float[] shifts = new float[CELLS];
  private final int[] targets = new int[CELLS];
  private float[] work = {};
  private float[] sums = {};

  void squeeze(Frames frames, Estimator estimator, float scale, Band into) {
    int nfft = frames.nfft();
    int size = RealFft.size(nfft);
    int windows = estimator.windows().size();
    for (int i = 0; i < windows; i++) {
      ffts[i].prepare(frames, estimator.windows().get(i), estimator.factor());
    }
    work = Lanes.workSpace(work, windows * size);
    int summed = (into.bins() + 2) * 2 * L;
    sums = Lanes.workSpace(sums, summed);
    for (int next = 0; next < frames.count(); next += L) {
      int frame = Math.min(next, frames.count() - L);
      for (int i = 0; i < windows; i++) {
        ffts[i].transform(frames.samples(), frame, work, ORIGIN + i * size);
      }
      Arrays.fill(sums, ORIGIN, ORIGIN + summed, 0);
      for (int from = 0; from <= nfft / 2; from += CELLS / L) {
        int to = Math.min(nfft / 2 + 1, from + CELLS / L);
        float[] shift = shifts;
        if (windows == 2) {
          firstOrder(work, nfft, from, to, -estimator.toBins(), shift);
        } else {
          for (int i = 0; i < windows; i++) {
            gather(work, ORIGIN + i * size, nfft, from, to, re[i], im[i]);
          }
          shift = estimator.estimate(re, im, (to - from) * L);
        }
        aim(shift, from - into.firstBin(), to - from, into.bins(), targets);
        add(work, nfft, from, to, scale, targets, sums);
      }
      write(sums, ORIGIN + 2 * L, into.bins(), into.real(), frame, into.frames());
      write(sums, ORIGIN + 3 * L, into.bins(), into.imaginary(), frame, into.frames());
    }
  }

  private static void firstOrder(
      float[] work, int nfft, int from, int to, float scale, float[] shift) {
    int slope = RealFft.size(nfft);
    for (int bin = from; bin < to; bin++) {
      int imaginary = ORIGIN + RealFft.imaginaryOf(bin, nfft);
      FloatVector x = FloatVector.fromArray(FLOATS, work, ORIGIN + bin * L);
      FloatVector y = FloatVector.fromArray(FLOATS, work, imaginary);
      FloatVector inverse =
          FloatVector.broadcast(FLOATS, 1f).div(x.mul(x).add(y.mul(y)).add(Estimator.TINY));
      FloatVector.fromArray(FLOATS, work, slope + imaginary)
          .mul(x.mul(inverse))
          .sub(FloatVector.fromArray(FLOATS, work, ORIGIN + slope + bin * L).mul(y.mul(inverse)))
          .mul(scale)
          .intoArray(shift, (bin - from) * L);
    }
  }

  private static void gather(
      float[] work, int base, int nfft, int from, int to, float[] re, float[] im) {
    System.arraycopy(work, base + from * L, re, 0, (to - from) * L);
    for (int bin = from; bin < to; bin++) {
      FloatVector.fromArray(FLOATS, work, base + RealFft.imaginaryOf(bin, nfft))
          .intoArray(im, (bin - from) * L);
    }
  }

  /** Finds where in the sums each cell goes, for so many bins from one of the band on. */
  private static void aim(float[] shift, int firstBin, int count, int bins, int[] targets) {
    int zero = Float.floatToRawIntBits(Squeezer.ROUNDER) - firstBin - 1;
    IntVector ramp = IntVector.fromArray(INTS, RAMP, 0);
    for (int i = 0; i < count; i++) {
      FloatVector.fromArray(FLOATS, shift, i * L)
          .add(Squeezer.ROUNDER)
          .reinterpretAsInts()
          .sub(zero - i)
          .max(0)
          .min(bins + 1)
          .mul(2 * L)
          .add(ramp)
          .intoArray(targets, i * L);
    }
  }

  private static void add(
      float[] work, int nfft, int from, int to, float scale, int[] targets, float[] sums) {
    for (int bin = from; bin < to; bin++) {
      float factor = bin == 0 || 2 * bin == nfft ? scale / 2 : scale;
      int aimed = (bin - from) * L;
      int real = ORIGIN + bin * L;
      int imaginary = ORIGIN + RealFft.imaginaryOf(bin, nfft);
      for (int lane = 0; lane < L; lane++) {
        int target = targets[aimed + lane];
        float x = sums[target] + factor * work[real + lane];
        float y = sums[target + L] + factor * work[imaginary + lane];
        sums[target] = x;
        sums[target + L] = y;
      }
    }
  }

  private static void write(
      float[] sums, int first, int bins, float[] plane, int frame, int frames) {
    for (int bin = 0; bin < bins; bin++) {
      FloatVector.fromArray(FLOATS, sums, first + 2 * L * bin)
          .intoArray(plane, bin * frames + frame);
    }
  }
}
