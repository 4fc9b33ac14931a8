package org.undula.gait.energy;

import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.ShortSpectra;
import org.undula.operator.Index;

/**
 * The energy of the band of locomotion over that of another band, each the running mean of its
 * squared analytic signal.
 */
public abstract class EnergyRatioIndex extends Index {
  static final String PAPER = "Su, Liu, Sheu and Wu (2023)";

  private static final double LOCOMOTION_LOW_HZ = 0.5;
  private static final double LOCOMOTION_HIGH_HZ = 3;
  private static final double TOP_HZ = 8;
  private static final double LARGEST = 1e6;
  private static final int CHUNK_FRAMES = 2400;

  /**
   * A band with sharp edges rings for long. Beyond this, what is left of a sample's energy is under
   * a thousandth.
   */
  private static final double RINGING_SECONDS = 30;

  private final String name;
  private final double otherLowHz;
  private final double threshold;

  @Parameter(
      label = "Signal",
      persist = false,
      description = "One axis, or three of which the vector's length is used.")
  private Signal signal;

  @Parameter(
      label = "Averaging time (s)",
      description = "The span of the running mean of each band's energy.",
      min = "0.5",
      max = "600")
  private double length = 10;

  EnergyRatioIndex(String name, double otherLowHz, double threshold) {
    this.name = name;
    this.otherLowHz = otherLowHz;
    this.threshold = threshold;
  }

  @Override
  protected final IndexSeries measure(Job job) {
    double rate = signal.rateHz();
    Acceleration.requireRate(rate, 2 * TOP_HZ, info().label());
    Channel magnitude = Acceleration.magnitude(Acceleration.axesOf(signal, job));
    int hop = ShortSpectra.hop(signal);
    TimeAxis time = signal.time().every(hop);
    int margin = (int) Math.min(signal.size(), (length / 2 + RINGING_SECONDS) * rate);
    job.requireMemory(
        16.0 * time.size()
            + 80.0
                * job.threads()
                * Math.min(signal.size(), (double) CHUNK_FRAMES * hop + 2.0 * margin),
        "The index",
        "Resample to 100 Hz first");
    double[] index = new double[time.size()];
    job.forEach(
        (time.size() - 1) / CHUNK_FRAMES + 1,
        chunk -> {
          int first = chunk * CHUNK_FRAMES;
          int end = Math.min(time.size(), first + CHUNK_FRAMES);
          int from = Math.max(0, first * hop - margin);
          double[] samples =
              magnitude.toArray(from, (int) Math.min(signal.size(), (long) end * hop + margin));
          double[] locomotion = energy(samples, LOCOMOTION_LOW_HZ, LOCOMOTION_HIGH_HZ);
          double[] other = energy(samples, otherLowHz, TOP_HZ);
          for (int frame = first; frame < end; frame++) {
            int i = frame * hop - from;
            index[frame] =
                locomotion[i] <= 0 ? 0 : Math.min(LARGEST, locomotion[i] / Math.max(0, other[i]));
          }
        });
    return IndexSeries.of(time, List.of(Channel.of(name, "", index)))
        .withThreshold(name, threshold);
  }

  /** Returns the running mean of a band's energy, with NaN where the samples are missing. */
  private double[] energy(double[] samples, double lowHz, double highHz) {
    double rate = signal.rateHz();
    double[] energy = new double[samples.length];
    Arrays.fill(energy, Double.NaN);
    for (Span stretch : Span.where(samples.length, i -> !Double.isNaN(samples[i]))) {
      // Measuring from the first sample keeps a constant exactly 0.
      double[] values =
          Arrays.stream(samples, stretch.from(), stretch.to())
              .map(value -> value - samples[stretch.from()])
              .toArray();
      double mean = Statistics.mean(values);
      double[] padded =
          new double
              [Fourier.fastLength(
                  values.length + (int) Math.min(values.length, RINGING_SECONDS * rate))];
      for (int i = 0; i < values.length; i++) {
        padded[i] = values[i] - mean;
      }
      double[] analytic = Fourier.analytic(padded, lowHz / rate, highHz / rate);
      for (int i = 0; i < values.length; i++) {
        energy[stretch.from() + i] =
            analytic[2 * i] * analytic[2 * i] + analytic[2 * i + 1] * analytic[2 * i + 1];
      }
    }
    return Statistics.runningMean(energy, (int) Math.round(length / 2 * rate));
  }
}
