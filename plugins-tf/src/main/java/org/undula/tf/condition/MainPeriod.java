package org.undula.tf.condition;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Fourier;
import org.undula.dsp.SmoothTrend;
import org.undula.dsp.Statistics;
import org.undula.report.Plain;

/** Finds the period that conditioning must leave alone. */
final class MainPeriod {

  /** Longer channels are averaged down to this many samples, which costs only fast rhythms. */
  private static final int MOST_SAMPLES = 1 << 20;

  /** The chance that white noise gives a peak. */
  private static final double CHANCE = 1e-3;

  /** A rhythm that wanders stays within this factor of its frequency. */
  private static final double BAND = 1.15;

  /** A slower peak with this share of the strongest one's power may be its fundamental. */
  private static final double RIVAL = 0.25;

  private MainPeriod() {}

  /**
   * Applies a function to each channel with twice its own main period in samples, so that one
   * channel that drifts does not change what is done to the others.
   *
   * @param otherwise what stands in for that where nothing stands out
   * @param used told the seconds, if they are the same for all channels
   */
  static Signal withTwice(
      Signal signal,
      double otherwise,
      BiFunction<double[], Double, double[]> function,
      DoubleConsumer used,
      Job job) {
    SortedSet<Double> spans = new ConcurrentSkipListSet<>();
    Signal result =
        Stretchwise.wholeChannels(
            signal,
            job,
            channel -> {
              double samples =
                  Math.max(4, Math.min(signal.size(), 2 * of(channel).orElse(otherwise / 2)));
              spans.add(samples / signal.rateHz());
              return function.apply(channel.toArray(), samples);
            });
    if (spans.size() == 1) {
      used.accept(spans.first());
    } else {
      job.note(
          "Each channel is smoothed over a span that suits it, from "
              + Plain.range(spans.first(), spans.last(), "s")
              + ".");
    }
    return result;
  }

  /** Returns the period in samples. It is empty if nothing stands out from white noise. */
  private static OptionalDouble of(Channel channel) {
    List<Span> stretches = channel.stretches();
    if (stretches.isEmpty()) {
      return OptionalDouble.empty();
    }
    Channel own = channel.slice(stretches.get(0).from(), stretches.get(stretches.size() - 1).to());
    int stride = (own.size() - 1) / MOST_SAMPLES + 1;
    double[] coarse =
        stride == 1
            ? own.toArray()
            : IntStream.range(0, own.size() / stride)
                .mapToDouble(i -> own.slice(i * stride, (i + 1) * stride).mean())
                .toArray();
    double[] rest = SmoothTrend.removed(coarse, Math.max(4, coarse.length));
    Arrays.setAll(rest, i -> Double.isNaN(rest[i]) ? 0 : rest[i]);
    int points = Fourier.powerOfTwo(2 * rest.length);
    double[] power = Fourier.power(rest, points);
    double noise = Statistics.median(power) / Math.log(2);
    double[] sums = new double[power.length + 1];
    for (int m = 0; m < power.length; m++) {
      sums[m + 1] = sums[m] + power[m] - noise;
    }
    double threshold = noise * Math.log(rest.length / CHANCE);
    double[] strength = new double[power.length];
    for (int m = 1; m < power.length - 1; m++) {
      if (power[m] > threshold && power[m] >= power[m - 1] && power[m] >= power[m + 1]) {
        strength[m] =
            sums[(int) Math.min(power.length, Math.ceil(m * BAND) + 1)] - sums[(int) (m / BAND)];
      }
    }
    double least = RIVAL * Arrays.stream(strength).max().orElseThrow();
    return IntStream.range(0, strength.length)
        .filter(m -> strength[m] > least)
        .mapToDouble(m -> (double) stride * points / m)
        .findFirst();
  }
}
