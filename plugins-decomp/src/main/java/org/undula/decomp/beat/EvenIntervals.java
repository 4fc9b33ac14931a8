package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.TimeAxis;
import org.undula.dsp.BandedMatrix;
import org.undula.dsp.Statistics;

/**
 * The normal intervals at even times. Each stands at its middle, and a natural cubic spline joins
 * them: straight lines would lose a third of the power at the rate of breathing.
 */
public final class EvenIntervals {
  /** A hole of more than this many intervals stays blank. */
  private static final double LONGEST_HOLE = 5.5;

  private EvenIntervals() {}

  /** Returns times that cover a span about four times a beat; 4 Hz for a human heart at rest. */
  public static TimeAxis axis(BeatSeries beats, double startSeconds, double durationSeconds) {
    double interval = Statistics.median(Waves.steps(beats.seconds()));
    double rateHz = Math.pow(2, Math.ceil(Math.log(2.5 / interval) / Math.log(2)));
    return new TimeAxis(startSeconds, rateHz, (int) (durationSeconds * rateHz) + 1);
  }

  /** Returns the rate per minute at the times, or NaN. */
  public static Channel rate(String name, BeatSeries beats, TimeAxis time) {
    return Channel.of(
        name,
        "1/min",
        Arrays.stream(seconds(beats, time)).map(interval -> 60 / interval).toArray());
  }

  /** Returns the interval in seconds at the times, or NaN. */
  public static double[] seconds(BeatSeries beats, TimeAxis time) {
    double[] normal = beats.normalIntervals();
    double[] ends = beats.seconds();
    int[] known = IntStream.range(0, normal.length).filter(b -> normal[b] > 0).toArray();
    double[] x = Arrays.stream(known).mapToDouble(b -> ends[b] - normal[b] / 2).toArray();
    double[] y = Arrays.stream(known).mapToDouble(b -> normal[b]).toArray();
    double[] even = new double[time.size()];
    Arrays.fill(even, Double.NaN);
    int from = 0;
    for (int i = 1; i <= x.length; i++) {
      if (i == x.length || x[i] - x[i - 1] > LONGEST_HOLE * y[i]) {
        fill(Arrays.copyOfRange(x, from, i), Arrays.copyOfRange(y, from, i), time, even);
        from = i;
      }
    }
    return even;
  }

  private static void fill(double[] x, double[] y, TimeAxis time, double[] even) {
    int last = x.length - 1;
    double[] bend = bends(x, y);
    int i = 0;
    for (int n = (int) Math.max(0, Math.ceil(time.indexOf(x[0] - y[0] / 2)));
        n < even.length && time.seconds(n) <= x[last] + y[last] / 2;
        n++) {
      double t = time.seconds(n);
      if (t <= x[0] || t >= x[last]) {
        even[n] = t <= x[0] ? y[0] : y[last];
        continue;
      }
      while (t > x[i + 1]) {
        i++;
      }
      double h = x[i + 1] - x[i];
      double b = (t - x[i]) / h;
      double a = 1 - b;
      double curve = ((a * a * a - a) * bend[i] + (b * b * b - b) * bend[i + 1]) * h * h / 6;
      // Across a hole the curve would swing freely, and add slow power of its own.
      even[n] = a * y[i] + b * y[i + 1] + (h > 1.01 * (y[i] + y[i + 1]) / 2 ? 0 : curve);
    }
  }

  /** The spline's second derivatives. */
  private static double[] bends(double[] x, double[] y) {
    int inner = x.length - 2;
    double[] bend = new double[x.length];
    if (inner < 1) {
      return bend;
    }
    BandedMatrix system = new BandedMatrix(inner, 2);
    double[] right = new double[inner];
    double[] ones = {1, 1};
    for (int i = 0; i < inner; i++) {
      double before = x[i + 1] - x[i];
      double after = x[i + 2] - x[i + 1];
      boolean coupled = i + 1 < inner;
      system.addOuterProduct(i, ones, 0, coupled ? 2 : 1, after);
      system.addOuterProduct(i, ones, 0, 1, after + (i == 0 ? 2 : 1) * before);
      right[i] = 6 * ((y[i + 2] - y[i + 1]) / after - (y[i + 1] - y[i]) / before);
    }
    system.factor();
    system.solve(right);
    System.arraycopy(right, 0, bend, 1, inner);
    return bend;
  }
}
