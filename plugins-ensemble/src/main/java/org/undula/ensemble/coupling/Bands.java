package org.undula.ensemble.coupling;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * Cuts Gaussian bands out of one spectrum of a channel, each at no more samples than it needs. The
 * filters delay nothing.
 */
final class Bands {
  /**
   * A slow band's deviation, as a share of its frequency. Its window then deviates by 0.8 cycles.
   */
  static final double SLOW_WIDTH = 0.2;

  /** A band ends this many deviations from its middle. */
  private static final double REACH = 3;

  /** Within this many slow cycles of an end or a gap, the filters ring. */
  private static final double MARGIN_CYCLES = 2;

  /**
   * The samples in a slow cycle: more than the bins of its phase, and no whole number, so that all
   * phases occur.
   */
  private static final double PER_CYCLE = 20.3;

  /** A fast band lies at least this many times above the slow one, so that the two do not meet. */
  static final double LEAST_RATIO = 4;

  private final TimeAxis time;
  private final List<Span> stretches;
  private final int length;
  private final double[] spectrum;

  Bands(Signal signal, Job job) {
    Channel channel = signal.only();
    time = signal.time();
    job.requireMemory(
        48.0 * signal.size() * (1 + job.threads()),
        "The bands of the signal",
        "Crop or resample it");
    double[] samples = channel.toArray();
    stretches = channel.stretches();
    double[] level = new double[samples.length];
    for (Span run : stretches) {
      double mean = channel.slice(run.from(), run.to()).mean();
      for (int i = run.from(); i < run.to(); i++) {
        level[i] = samples[i] - mean;
      }
    }
    if (!(Statistics.deviation(level) > 1e-12 * Math.abs(channel.mean()))) {
      throw new UndulaException(
          "'"
              + channel.name()
              + "' is flat or empty, so it has no rhythms to couple. Choose another channel.");
    }
    length = Fourier.fastLength(samples.length);
    spectrum = Fourier.spectrum(level, length);
  }

  /** Returns whether a fast band, with the side bands that a slow rhythm gives it, can be seen. */
  boolean canPair(double slowHz, double fastHz) {
    return fastHz >= LEAST_RATIO * slowHz * (1 - 1e-9) && fastHz + slowHz <= time.rateHz() / 2;
  }

  /** Returns the phase of a slow band. */
  SlowPhase slow(double hz) {
    int size =
        Math.min(
            length, Fourier.fastLength((int) Math.ceil(PER_CYCLE * hz * length / time.rateHz())));
    TimeAxis coarse = new TimeAxis(time.startSeconds(), time.rateHz() * size / length, size);
    double margin = MARGIN_CYCLES / hz;
    int[] clear =
        stretches.stream()
            .flatMapToInt(
                run ->
                    IntStream.rangeClosed(
                        (int) Math.ceil(coarse.indexOf(time.seconds(run.from()) + margin)),
                        (int) Math.floor(coarse.indexOf(time.seconds(run.to() - 1) - margin))))
            .toArray();
    return new SlowPhase(hz, coarse, clear, band(hz, SLOW_WIDTH * hz, size));
  }

  /**
   * Returns the amplitude of a fast band at the times of a slow one. It is wide enough to follow
   * that.
   */
  double[] amplitude(double hz, SlowPhase slow) {
    double[] band = band(hz, slow.hz(), slow.time().size());
    double[] amplitude = new double[slow.size()];
    for (int i = 0; i < amplitude.length; i++) {
      int at = 2 * slow.sample(i);
      amplitude[i] = Math.sqrt(band[at] * band[at] + band[at + 1] * band[at + 1]);
    }
    return amplitude;
  }

  /** Folding the bins round a shorter transform gives the analytic signal at fewer times. */
  private double[] band(double hz, double deviationHz, int size) {
    double binHz = time.rateHz() / length;
    double[] band = new double[2 * size];
    int last = (int) Math.min(length / 2.0, (hz + REACH * deviationHz) / binHz);
    for (int bin = (int) Math.max(1, Math.ceil((hz - REACH * deviationHz) / binHz));
        bin <= last;
        bin++) {
      double away = (bin * binHz - hz) / deviationHz;
      double gain = 2.0 * size / length * Math.exp(-away * away / 2);
      band[2 * (bin % size)] += gain * spectrum[2 * bin];
      band[2 * (bin % size) + 1] += gain * spectrum[2 * bin + 1];
    }
    Fourier.inverseInPlace(band);
    return band;
  }
}
