package org.undula.movie.rhythm;

import java.util.Arrays;
import org.undula.data.Span;
import org.undula.dsp.BatchFft;
import org.undula.dsp.Fourier;
import org.undula.movie.Scale;

/**
 * Tests the pixels of a tile, each together with its eight neighbours. An instance serves one
 * thread.
 *
 * <p>The spectrum that is tested is the power of the neighbours' sum plus the sum of their powers.
 * The first gains where they swing together, and the second serves fine textures that move.
 */
final class Screen {
  /** A pixel shows a rhythm by itself if its power there is so far over its floor. */
  private static final float OWN = 7;

  private static final int FLOOR_PARTS = 3;

  /** What the screen found, for each pixel of the movie. */
  static final class Findings {
    final float[] cyclesPerFrame;
    final float[] evidence;
    final boolean[] own;
    final boolean[] flat;

    Findings(int pixels) {
      cyclesPerFrame = new float[pixels];
      evidence = new float[pixels];
      own = new boolean[pixels];
      flat = new boolean[pixels];
    }
  }

  private final Scale scale;
  private final BatchFft fft;
  private final float[] taper;
  private final PeakTest test;
  private final int bins;

  /** The spectra of three rows, by row, bin and pixel. */
  private final float[][][] re = new float[3][][];

  private final float[][][] im = new float[3][][];
  private final float[][] pooled;
  private final float[] sumRe;
  private final float[] sumIm;
  private final float[] sumPower;

  Screen(Scale scale, int frames, PeakTest test) {
    this.scale = scale;
    this.test = test;
    bins = length(frames) / 2;
    fft = new BatchFft(bins);
    taper = Strip.taper(frames);
    int lanes = Math.min(scale.width(), columns(frames)) + 2;
    Arrays.setAll(re, row -> BatchFft.newRows(bins + 1, lanes));
    Arrays.setAll(im, row -> BatchFft.newRows(bins + 1, lanes));
    pooled = new float[lanes][bins + 1];
    sumRe = new float[lanes];
    sumIm = new float[lanes];
    sumPower = new float[lanes];
  }

  /** Returns the length of the transforms. Short records are padded, to see between harmonics. */
  static int length(int frames) {
    return Fourier.powerOfTwo(frames <= 256 ? 2 * frames : frames);
  }

  /** Returns the width of a tile. */
  static int columns(int frames) {
    return Math.max(6, Math.min(128, (1 << 17) / length(frames)));
  }

  void run(Strip strip, Span columns, Span rows, Findings into) {
    transform(strip, columns, rows.from() - 1);
    transform(strip, columns, rows.from());
    for (int y = rows.from(); y < rows.to(); y++) {
      transform(strip, columns, y + 1);
      pool(columns.size());
      for (int lane = 1; lane <= columns.size(); lane++) {
        int pixel = y * scale.width() + columns.from() + lane - 1;
        float[][] ownRe = re[y % 3];
        float[][] ownIm = im[y % 3];
        into.flat[pixel] = power(ownRe, ownIm, lane, 2, 6) == 0;
        test.test(pooled[lane]);
        double bin = test.evidence > 0 ? test.bin : test.candidate;
        if (bin > 0 && !into.flat[pixel]) {
          into.cyclesPerFrame[pixel] = (float) (bin / (2 * bins));
          into.evidence[pixel] = (float) test.evidence;
          into.own[pixel] = showsItself(ownRe, ownIm, lane, pooled[lane], bin);
        }
      }
    }
  }

  /** Transforms a row, with a pixel more at each side. What lies outside the movie is 0. */
  private void transform(Strip strip, Span columns, int y) {
    int lanes = columns.size() + 2;
    int left = Math.max(0, columns.from() - 1);
    int count = Math.min(scale.width(), columns.to() + 1) - left;
    boolean inside = y >= 0 && y < scale.height();
    fft.forwardReal(
        (t, row) -> {
          if (!inside || t >= taper.length) {
            return 0;
          }
          row[0] = 0;
          row[lanes - 1] = 0;
          System.arraycopy(
              strip.values[t],
              (y - strip.top) * scale.width() + left,
              row,
              left + 1 - columns.from(),
              count);
          return taper[t] / taper.length;
        },
        re[(y + 3) % 3],
        im[(y + 3) % 3],
        lanes);
  }

  private void pool(int columns) {
    for (int k = 0; k <= bins; k++) {
      Arrays.fill(sumPower, 0);
      addRows(re[0][k], re[1][k], re[2][k], sumRe, sumPower);
      addRows(im[0][k], im[1][k], im[2][k], sumIm, sumPower);
      for (int lane = 1; lane <= columns; lane++) {
        float a = sumRe[lane - 1] + sumRe[lane] + sumRe[lane + 1];
        float b = sumIm[lane - 1] + sumIm[lane] + sumIm[lane + 1];
        pooled[lane][k] = a * a + b * b + sumPower[lane - 1] + sumPower[lane] + sumPower[lane + 1];
      }
    }
  }

  private static void addRows(float[] a, float[] b, float[] c, float[] sum, float[] power) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + b[i] + c[i];
      power[i] += a[i] * a[i] + b[i] * b[i] + c[i] * c[i];
    }
  }

  /** Looks at the fundamental, or at the second harmonic where that is the stronger. */
  private boolean showsItself(
      float[][] ownRe, float[][] ownIm, int lane, float[] pool, double bin) {
    float floor = Float.POSITIVE_INFINITY;
    for (int part = 0; part < FLOOR_PARTS; part++) {
      floor =
          Math.min(
              floor,
              power(
                  ownRe, ownIm, lane, part * bins / FLOOR_PARTS, (part + 1) * bins / FLOOR_PARTS));
    }
    int k = (int) Math.round(bin);
    int twice = (int) Math.min(bins, Math.round(2 * bin));
    k = pool[twice] > pool[k] ? twice : k;
    int reach = (int) (0.03 * k);
    float highest = 0;
    for (int near = k - reach; near <= Math.min(bins, k + reach); near++) {
      highest = Math.max(highest, power(ownRe, ownIm, lane, near, near + 1));
    }
    return highest > OWN * floor;
  }

  private static float power(float[][] re, float[][] im, int lane, int from, int to) {
    int stride = (to - from) / 32 + 1;
    float sum = 0;
    int count = 0;
    for (int k = from; k < to; k += stride, count++) {
      sum += re[k][lane] * re[k][lane] + im[k][lane] * im[k][lane];
    }
    return sum / count;
  }
}
