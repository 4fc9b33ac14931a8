package org.undula.gait.motion;

import java.util.Arrays;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Window;

/**
 * How closely a sensor's movement repeats after each lag, frame by frame.
 *
 * <p>With {@code a} and {@code b} the vectors of the band-passed channels half a lag before and
 * after a time, it is the mean of {@code 2 a.b} over that of {@code a.a + b.b} under a Hann window.
 * That is 1 only if both shape and size repeat, and is the same in any orientation. Unlike a
 * spectrum, it holds for lags as long as the window. Pairs that reach into a gap are left out.
 */
public final class Repetition {
  /** The movement is compared at this many instants in each frame: 32 a second. */
  private static final int INSTANTS = 8;

  /** Body movement ends here; above it are impacts, which never repeat exactly. */
  private static final double TOP_HZ = 8;

  private final Signal signal;
  private final int hop;
  private final Butterworth filter;
  private final float[] window;

  /**
   * Prepares the comparison of a signal's channels above {@code lowHz}, at the frames of {@link
   * ShortSpectra}.
   */
  public Repetition(Signal signal, double lowHz, double windowSeconds) {
    this.signal = signal;
    hop = ShortSpectra.hop(signal);
    filter = new Butterworth(2, lowHz / signal.rateHz(), Math.min(0.4, TOP_HZ / signal.rateHz()));
    double frames = windowSeconds * signal.rateHz() / hop;
    int half = (int) Math.ceil(frames / 2) - 1;
    window = new float[2 * half + 1];
    for (int k = -half; k <= half; k++) {
      window[k + half] = (float) Window.HANN.at(k / frames);
    }
  }

  /** Returns how many lags make a second. */
  public double lagsPerSecond() {
    return INSTANTS * signal.rateHz() / hop;
  }

  /**
   * Returns the repetition in a block as {@code [lag][lane]}, for the lags in a span; the rows
   * before it are empty. It is 0 where nothing moves.
   */
  public float[][] of(SpectraBlock block, Span lags) {
    return of(-block.lane(0), block.lanes(), lags);
  }

  /** As {@link #of(SpectraBlock, Span)}, for consecutive frames. */
  public float[][] of(int firstFrame, int lanes, Span lags) {
    int cells = lanes + window.length - 1;
    int size = cells * INSTANTS;
    int lead = lags.to() / 2 + 1;
    double first =
        (firstFrame - (window.length - 1) / 2.0) * INSTANTS - (INSTANTS - 1) / 2.0 - lead;
    float[] present = new float[size + 2 * lead];
    Arrays.fill(present, 1);
    float[][] values =
        signal.channels().stream()
            .map(channel -> sample(channel, first, present))
            .toArray(float[][]::new);
    float[] power = new float[present.length];
    for (float[] channel : values) {
      for (int i = 0; i < power.length; i++) {
        channel[i] *= present[i];
        power[i] += channel[i] * channel[i];
      }
    }
    float[][] repetition = new float[lags.to()][0];
    float[] products = new float[size];
    float[][] work = new float[2][size];
    for (int lag = lags.from(); lag < lags.to(); lag++) {
      int early = lead - lag / 2;
      for (float[] channel : values) {
        addProducts(products, channel, early, channel, early + lag, work);
      }
      float[] shared = drain(products, lanes);
      addProducts(products, power, early, present, early + lag, work);
      addProducts(products, present, early, power, early + lag, work);
      float[] whole = drain(products, lanes);
      for (int lane = 0; lane < shared.length; lane++) {
        shared[lane] = whole[lane] > 0 ? 2 * shared[lane] / whole[lane] : 0;
      }
      repetition[lag] = shared;
    }
    return repetition;
  }

  /** The factors are copied to one offset, since only then does the loop run on vectors. */
  private static void addProducts(
      float[] sums, float[] a, int fromA, float[] b, int fromB, float[][] work) {
    float[] first = work[0];
    float[] second = work[1];
    System.arraycopy(a, fromA, first, 0, sums.length);
    System.arraycopy(b, fromB, second, 0, sums.length);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += first[i] * second[i];
    }
  }

  /** Returns the sums of the products under each lane's window, and clears them. */
  private float[] drain(float[] products, int lanes) {
    float[] cells = new float[products.length / INSTANTS];
    for (int cell = 0; cell < cells.length; cell++) {
      float sum = 0;
      for (int i = 0; i < INSTANTS; i++) {
        sum += products[cell * INSTANTS + i];
      }
      cells[cell] = sum;
    }
    Arrays.fill(products, 0);
    float[] sums = new float[lanes];
    float[] shifted = new float[lanes];
    for (int k = 0; k < window.length; k++) {
      System.arraycopy(cells, k, shifted, 0, lanes);
      SpectraBlock.addScaled(sums, shifted, window[k]);
    }
    return sums;
  }

  /**
   * Returns a channel's band at the instants from {@code first} on, and clears {@code present}
   * where it has none.
   */
  private float[] sample(Channel channel, double first, float[] present) {
    double step = hop / (double) INSTANTS;
    // Twice the settling time takes the mark of the block's edge below the precision of a float.
    double margin = 2.0 * filter.settlingSamples();
    int from = (int) Math.max(0, Math.floor(first * step) - margin);
    int to = (int) Math.min(channel.size(), Math.ceil((first + present.length) * step) + margin);
    double[] band = channel.toArray(from, to);
    for (Span stretch : Span.where(band.length, i -> !Double.isNaN(band[i]))) {
      System.arraycopy(
          filter.apply(Arrays.copyOfRange(band, stretch.from(), stretch.to())),
          0,
          band,
          stretch.from(),
          stretch.size());
    }
    float[] values = new float[present.length];
    for (int i = 0; i < values.length; i++) {
      double value = between(band, (first + i) * step - from);
      if (Double.isNaN(value)) {
        present[i] = 0;
      } else {
        values[i] = (float) value;
      }
    }
    return values;
  }

  /** Interpolates by Catmull and Rom's cubic. NaN where one of its four samples is missing. */
  private static double between(double[] x, double position) {
    int i = (int) Math.floor(position);
    if (i < 1 || i + 2 >= x.length) {
      return Double.NaN;
    }
    double t = position - i;
    double cubic = 3 * (x[i] - x[i + 1]) + x[i + 2] - x[i - 1];
    double square = 2 * x[i - 1] - 5 * x[i] + 4 * x[i + 1] - x[i + 2];
    return x[i] + t / 2 * (x[i + 1] - x[i - 1] + t * (square + t * cubic));
  }

  /**
   * A maximum over the lags.
   *
   * @param lag where it lies, between whole lags
   * @param value its height
   */
  public record Best(double lag, double value) {}

  /**
   * Returns the maximum of {@code values[lag][lane]} within a span of lags, from a parabola through
   * the highest three.
   */
  public static Best best(float[][] values, Span lags, int lane) {
    int top = highest(values, lags, lane);
    double height = values[top][lane];
    if (top == lags.from() || top == lags.to() - 1) {
      return new Best(top, height);
    }
    double slope = (values[top + 1][lane] - values[top - 1][lane]) / 2.0;
    double offset = slope / (2 * height - values[top - 1][lane] - values[top + 1][lane]);
    return new Best(top + offset, height + slope * offset / 2);
  }

  /** Returns the first whole lag at which {@code values[lag][lane]} is highest. */
  public static int highest(float[][] values, Span lags, int lane) {
    int top = lags.from();
    for (int lag = top + 1; lag < lags.to(); lag++) {
      if (values[lag][lane] > values[top][lane]) {
        top = lag;
      }
    }
    return top;
  }
}
