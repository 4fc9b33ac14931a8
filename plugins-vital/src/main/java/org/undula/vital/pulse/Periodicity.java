package org.undula.vital.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;
import org.undula.vital.presence.Presence;

/**
 * The rate at which a pulse wave repeats, found in time rather than in frequency, so that the
 * strength of its harmonics does not matter. At speed 1 it sees rates from 24 to 960 a minute.
 */
public final class Periodicity {
  /** The rate at which an adult's wave is examined, in Hz. */
  public static final double RATE_HZ = 64;

  private static final double LOW_HZ = 0.8;
  private static final double HIGH_HZ = 12;

  /** How much an interval may differ from the period, as it does in an arrhythmia. */
  private static final double IRREGULARITY = 0.2;

  /** Noise of any colour stays below this regularity on average, and a pulse above it. */
  private static final double THRESHOLD = 0.54;

  /** Beats rise faster than they fall, however irregularly they come, and noise does not. */
  private static final double SKEW_CREDIT = 0.2;

  private static final double CHANGE_COST = 1.5;
  private static final int CHUNK_FRAMES = 1200;
  private static final int MARGIN_FRAMES = 30;
  private static final int LEAST_FRAMES = 8;
  private static final int REACH_FRAMES = 4;

  private final TimeAxis time;
  private final double[] hz;
  private final double[] regularity;
  private final double[] smoothEvidence;
  private final boolean[] present;

  /**
   * Examines a wave whose dropouts are missing.
   *
   * @param speed how many times faster than an adult's the pulse is, which shortens all times
   */
  public Periodicity(Channel wave, TimeAxis samples, double speed, Job job) {
    double ratio = RATE_HZ * speed / samples.rateHz();
    time =
        new TimeAxis(
            samples.startSeconds(),
            RATE_HZ * speed / Likeness.HOP,
            (int) ((samples.size() - 1) * ratio / Likeness.HOP) + 1);
    double[] rates = new double[time.size()];
    Arrays.fill(rates, Double.NaN);
    double[] matches = rates.clone();
    double[] evidence = rates.clone();
    double perFrame = Likeness.HOP / ratio;
    List<Runnable> chunks = new ArrayList<>();
    for (Span stretch : wave.stretches()) {
      int first = (int) Math.ceil(stretch.from() / perFrame);
      int end = Math.min(rates.length, (int) ((stretch.to() - 1) / perFrame) + 1);
      for (int start = first; start < end && end - first >= LEAST_FRAMES; start += CHUNK_FRAMES) {
        Span own = new Span(start, Math.min(end, start + CHUNK_FRAMES));
        Span wide =
            new Span(
                Math.max(first, start - MARGIN_FRAMES), Math.min(end, own.to() + MARGIN_FRAMES));
        chunks.add(
            () -> {
              int from = Math.max(stretch.from(), (int) (wide.from() * perFrame));
              int to = Math.min(stretch.to(), (int) (wide.to() * perFrame) + 1);
              double[] part =
                  Resampler.apply(
                      wave.toArray(from, to),
                      ratio,
                      Math.max(0, wide.from() * perFrame - from),
                      (wide.size() - 1) * Likeness.HOP + 1);
              double[] filtered =
                  new Butterworth(2, LOW_HZ / RATE_HZ, HIGH_HZ / RATE_HZ).apply(part);
              Likeness likeness = new Likeness(filtered);
              double[] periods = PeriodPath.of(likeness);
              for (int frame = own.from(); frame < own.to(); frame++) {
                double period = periods[frame - wide.from()];
                rates[frame] = RATE_HZ * speed / period;
                matches[frame] = likeness.best(frame - wide.from(), period, IRREGULARITY);
                evidence[frame] =
                    matches[frame]
                        + SKEW_CREDIT
                            * Math.min(1, slopeSkew(filtered, (frame - wide.from()) * Likeness.HOP))
                        - THRESHOLD;
              }
            });
      }
    }
    job.forEach(chunks.size(), index -> chunks.get(index).run());
    hz = Statistics.runningMedian(rates, REACH_FRAMES);
    regularity = Statistics.runningMean(matches, REACH_FRAMES);
    smoothEvidence = Statistics.runningMean(evidence, REACH_FRAMES);
    present = Presence.decide(evidence, CHANGE_COST, false);
  }

  /** The size of the skewness of the slope around a sample. */
  private static double slopeSkew(double[] wave, int centre) {
    int from = Math.max(1, centre - REACH_FRAMES * Likeness.HOP);
    int to = Math.min(wave.length, centre + REACH_FRAMES * Likeness.HOP);
    double squares = 0;
    double cubes = 0;
    for (int i = from; i < to; i++) {
      double slope = wave[i] - wave[i - 1];
      squares += slope * slope;
      cubes += slope * slope * slope;
    }
    return squares > 0 ? Math.abs(cubes) / squares * Math.sqrt((to - from) / squares) : 0;
  }

  /** Returns the rate at a time, in Hz, or NaN in a dropout. */
  public double hz(double seconds) {
    return hz[time.nearest(seconds)];
  }

  /** Returns how much each beat is like the next around a time, from 0 to 1, and 0 in a dropout. */
  public double regularity(double seconds) {
    double value = regularity[time.nearest(seconds)];
    return value > 0 ? Math.min(1, value) : 0;
  }

  /** Returns the likeness of the beats around a time as {@link Presence} evidence. */
  public double evidence(double seconds) {
    return Math.max(-1, Math.min(1, smoothEvidence[time.nearest(seconds)] / (1 - THRESHOLD)));
  }

  /** Returns whether a time lies in a stretch that repeats more than noise does. */
  public boolean isPresent(double seconds) {
    return present[time.nearest(seconds)];
  }
}
