package org.undula.validation.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;

/**
 * A test signal of Wang and Veluvolu (2017, section 3.1), at 100 Hz from 0.01 to 6 s.
 *
 * @param tonesHz the frequencies that it holds at any time; none for a sweep
 */
record BmflcSignal(Signal signal, Set<Double> tonesHz) {
  /** Two swelling tones that give way to two others. */
  static final BmflcSignal S1 =
      sampled(
          "S1",
          t ->
              t <= 3
                  ? Math.sqrt(t) * (2 * sine(8, t) + 4 * sine(10, t))
                  : Math.pow(t, 0.25) * (4 * sine(6, t) + 2 * sine(12, t)),
          Set.of(6.0, 8.0, 10.0, 12.0));

  /** Two tones with a silence between. */
  static final BmflcSignal S2 =
      sampled("S2", t -> t <= 2 || t > 4 ? 2 * sine(8, t) + 4 * sine(10, t) : 0, Set.of(8.0, 10.0));

  /**
   * A sweep from 5 to 15 Hz. The paper's printed formula would leave its own grid and reach 25 Hz.
   */
  static final BmflcSignal S3 = sampled("S3", t -> sine(5 + 5 * t / 6, t), Set.of());

  static final List<BmflcSignal> ALL = List.of(S1, S2, S3);

  /** The band of every method in the paper. */
  static final String BAND = " fmin=1 fmax=15";

  static final String BMFLC = "bmflc step=0.5" + BAND;

  private static BmflcSignal sampled(
      String name, DoubleUnaryOperator function, Set<Double> tonesHz) {
    double[] samples =
        IntStream.rangeClosed(1, 600).mapToDouble(n -> function.applyAsDouble(n / 100.0)).toArray();
    return new BmflcSignal(
        Signal.of(new TimeAxis(0.01, 100, samples.length), List.of(Channel.of(name, "", samples))),
        tonesHz);
  }

  private static double sine(double hz, double seconds) {
    return Math.sin(2 * Math.PI * hz * seconds);
  }

  String name() {
    return signal.only().name();
  }

  /** The signal plus white noise whose variance is a share of the signal's. */
  Signal withNoise(double share, long seed) {
    double[] clean = signal.only().toArray();
    double deviation = Math.sqrt(share) * Statistics.deviation(clean);
    SplittableRandom random = new SplittableRandom(seed);
    return signal.withChannels(
        List.of(
            Channel.of(
                name(),
                "",
                Arrays.stream(clean).map(x -> x + deviation * random.nextGaussian()).toArray())));
  }

  /** The paper's eq. 15, in percent. */
  double rmsError(Components fit) {
    double[] samples = signal.only().toArray();
    double[] fitted = fit.channel("fit").toArray();
    double error =
        IntStream.range(0, samples.length)
            .mapToDouble(n -> Math.pow(samples[n] - fitted[n], 2))
            .sum();
    return 100 * Math.sqrt(error / Arrays.stream(samples).map(x -> x * x).sum());
  }

  /**
   * The paper's eq. 16: the mean share of a frame's amplitude that lies on the true frequencies.
   * Empty frames are left out. Every method is read on the paper's grid, since finer bins would
   * lower its share.
   */
  double energyRatio(Tfr tfr) {
    double[] shares = new double[tfr.frames()];
    for (int frame = 0; frame < shares.length; frame++) {
      double onTones = 0;
      double all = 0;
      for (int halfHz = 2; halfHz <= 30; halfHz++) {
        double amplitude = tfr.value(frame, tfr.frequency().nearest(halfHz / 2.0));
        all += amplitude;
        onTones += tonesHz.contains(halfHz / 2.0) ? amplitude : 0;
      }
      shares[frame] = onTones / all;
    }
    return Statistics.mean(shares);
  }
}
