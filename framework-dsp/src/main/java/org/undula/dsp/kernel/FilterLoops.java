package org.undula.dsp.kernel;

import java.util.Arrays;
import org.undula.dsp.BatchFft;

/** Runs all segments and phases of several filters as the lanes of one {@link BatchFft}. */
final class FilterLoops {
  /**
   * Enough lanes for vector instructions, and few enough cells to stay in a core's second-level
   * cache.
   */
  private static final int BATCH_CELLS = 1 << 17;

  private static final int MOST_LANES = 512;

  private float[][] laneReal = {};
  private float[][] laneImaginary = {};
  private float[] coarseReal = {};
  private float[] coarseImaginary = {};

  void convolve(Filters filters, float[] real, float[] imaginary, Filters.Sink sink) {
    int each = filters.segments() * filters.phases();
    int mostRows = Math.max(1, Math.min(MOST_LANES, BATCH_CELLS / filters.length()) / each);
    int batches = (filters.rows() - 1) / mostRows + 1;
    int batch = (filters.rows() - 1) / batches + 1;
    int given = filters.segments() * filters.valid();
    makeRoom(filters.length(), batch * each, batch * given);
    BatchFft fft = new BatchFft(filters.length());
    for (int first = 0; first < filters.rows(); first += batch) {
      int count = Math.min(batch, filters.rows() - first);
      multiply(filters, first, count, real, imaginary);
      fft.inverse(laneReal, laneImaginary, count * each);
      unpack(filters, laneReal, count, coarseReal);
      unpack(filters, laneImaginary, count, coarseImaginary);
      for (int row = 0; row < count; row++) {
        sink.accept(first + row, coarseReal, coarseImaginary, row * given);
      }
    }
  }

  private void makeRoom(int points, int lanes, int coarse) {
    if (laneReal.length < points) {
      laneReal = new float[points][0];
      laneImaginary = new float[points][0];
    }
    for (int point = 0; point < points; point++) {
      if (Math.min(laneReal[point].length, laneImaginary[point].length) < lanes) {
        float[][] pair = BatchFft.newRows(2, lanes);
        laneReal[point] = pair[0];
        laneImaginary[point] = pair[1];
      }
    }
    if (coarseReal.length < coarse) {
      coarseReal = new float[coarse];
      coarseImaginary = new float[coarse];
    }
  }

  private void multiply(Filters filters, int first, int count, float[] real, float[] imaginary) {
    int each = filters.segments() * filters.phases();
    for (int point = 0; point < filters.length(); point++) {
      Arrays.fill(laneReal[point], 0, count * each, 0);
      Arrays.fill(laneImaginary[point], 0, count * each, 0);
    }
    int mask = filters.length() - 1;
    for (int row = 0; row < count; row++) {
      Filters.Response response = filters.response(first + row);
      float[] gains = response.gains();
      for (int k = 0; k < gains.length; k++) {
        int bin = response.from() + k;
        int from = (bin - filters.lowestBin()) * each;
        int to = row * each;
        float gain = gains[k];
        float[] intoReal = laneReal[bin & mask];
        float[] intoImaginary = laneImaginary[bin & mask];
        for (int i = 0; i < each; i++) {
          intoReal[to + i] += gain * real[from + i];
          intoImaginary[to + i] += gain * imaginary[from + i];
        }
      }
    }
  }

  /**
   * Copies the valid points of so many rows from the lanes, one row after another and each in the
   * order of time.
   */
  private static void unpack(Filters layout, float[][] lanes, int rows, float[] into) {
    int count = rows * layout.segments();
    int step = layout.valid();
    for (int offset = 0; offset < step; offset += 8) {
      int point = (layout.margin() + offset) / layout.phases();
      switch (layout.phases()) {
        case 1 -> unpackSingles(lanes, point, count, into, offset, step);
        case 2 -> unpackPairs(lanes, point, count, into, offset, step);
        case 4 -> unpackFours(lanes[point], 0, lanes[point + 1], 4, count, into, offset, step);
        default -> unpackFours(lanes[point], 4, lanes[point + 1], 8, count, into, offset, step);
      }
    }
  }

  private static void unpackSingles(
      float[][] lanes, int point, int count, float[] into, int offset, int step) {
    float[] a = lanes[point];
    float[] b = lanes[point + 1];
    float[] c = lanes[point + 2];
    float[] d = lanes[point + 3];
    float[] e = lanes[point + 4];
    float[] f = lanes[point + 5];
    float[] g = lanes[point + 6];
    float[] h = lanes[point + 7];
    for (int lane = 0, target = offset; lane < count; lane++, target += step) {
      into[target + 7] = h[lane];
      into[target] = a[lane];
      into[target + 1] = b[lane];
      into[target + 2] = c[lane];
      into[target + 3] = d[lane];
      into[target + 4] = e[lane];
      into[target + 5] = f[lane];
      into[target + 6] = g[lane];
    }
  }

  private static void unpackPairs(
      float[][] lanes, int point, int count, float[] into, int offset, int step) {
    float[] a = lanes[point];
    float[] b = lanes[point + 1];
    float[] c = lanes[point + 2];
    float[] d = lanes[point + 3];
    for (int lane = 0, target = offset; lane < 2 * count; lane += 2, target += step) {
      into[target + 7] = d[lane + 1];
      into[target] = a[lane];
      into[target + 1] = a[lane + 1];
      into[target + 2] = b[lane];
      into[target + 3] = b[lane + 1];
      into[target + 4] = c[lane];
      into[target + 5] = c[lane + 1];
      into[target + 6] = d[lane];
    }
  }

  /**
   * Takes four neighbouring phases from one point, from {@code first} on, and four from the next.
   */
  private static void unpackFours(
      float[] a, int first, float[] b, int phases, int count, float[] into, int offset, int step) {
    for (int i = 0, lane = 0, target = offset; i < count; i++, lane += phases, target += step) {
      into[target + 7] = b[lane + 3];
      into[target] = a[first + lane];
      into[target + 1] = a[first + lane + 1];
      into[target + 2] = a[first + lane + 2];
      into[target + 3] = a[first + lane + 3];
      into[target + 4] = b[lane];
      into[target + 5] = b[lane + 1];
      into[target + 6] = b[lane + 2];
    }
  }
}
