package org.undula.vital.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.vital.presence.Presence;
import org.undula.vital.presence.RateReport;

/** Corrects a pulse rate that is a multiple or a fraction of the rate at which the wave repeats. */
public final class Octaves {
  /** Rates that differ by more than this factor are not the same rhythm. */
  private static final double SAME = 1.2;

  /** A disagreement counts once the wave has clearly repeated for this many beats. */
  private static final double LEAST_BEATS = 8;

  /** The periodicity is rough, so it must lie this factor beyond the band to be outside it. */
  private static final double LEEWAY = 1.01;

  /** The power of a line at a frequency that was named beforehand, where noise has 1. */
  private static final double LINE = 3.5;

  private final double[] hz;
  private final List<Double> outside = new ArrayList<>();
  private final double lowHz;
  private final double highHz;
  private final double frameSeconds;
  private int corrected;

  /**
   * Compares a ridge in a TFR with a wave's periodicity.
   *
   * @param trusted the frames in which the periodicity is clear enough to overrule the ridge
   */
  public Octaves(
      Tfr tfr,
      double[] ridgeHz,
      Periodicity periodicity,
      IntPredicate trusted,
      double lowHz,
      double highHz) {
    TimeAxis time = tfr.time();
    this.lowHz = lowHz;
    this.highHz = highHz;
    frameSeconds = time.stepSeconds();
    hz = ridgeHz.clone();
    double[] own = Arrays.stream(time.toArray()).map(periodicity::hz).toArray();
    // A ridge that the edge of the band holds back may be close to the true rate, and still wrong.
    IntPredicate differs =
        i ->
            Math.abs(Math.log(own[i] / ridgeHz[i]))
                > Math.log(isOutside(own[i]) && !isOutside(ridgeHz[i]) ? LEEWAY : SAME);
    for (Span run : Span.where(hz.length, differs)) {
      int[] clear = IntStream.range(run.from(), run.to()).filter(trusted).toArray();
      if (2 * clear.length < run.size()
          || Arrays.stream(clear).mapToDouble(i -> own[i] * frameSeconds).sum() < LEAST_BEATS) {
        continue;
      }
      int middle = (run.from() + run.to()) / 2;
      if (own[middle] * SAME < ridgeHz[middle]
          && !isLine(tfr, run, i -> own[i])
          && !isLine(tfr, run, i -> ridgeHz[i] + own[i])) {
        continue;
      }
      for (int i = run.from(); i < run.to(); i++) {
        if (isOutside(own[i])) {
          outside.add(own[i]);
          hz[i] = Double.NaN;
        } else {
          corrected++;
          // A ridge on a harmonic is more exact than the period.
          double share = ridgeHz[i] / Math.rint(ridgeHz[i] / own[i]);
          hz[i] = Math.abs(share / own[i] - 1) < 0.03 ? share : own[i];
        }
      }
    }
  }

  /**
   * Beats that vary at random can match best in pairs. A truly slower rhythm also has lines between
   * the ridge's harmonics.
   */
  private static boolean isLine(Tfr tfr, Span run, IntToDoubleFunction hzAt) {
    Tfr part = tfr.layer(Tfr.UNSQUEEZED).orElse(tfr).slice(run, new Span(0, tfr.bins()));
    double[] line =
        IntStream.range(run.from(), run.to())
            .mapToDouble(hzAt)
            .map(f -> f >= tfr.frequency().minHz() && f <= tfr.frequency().maxHz() ? f : Double.NaN)
            .toArray();
    return Statistics.median(Presence.power(part, line)) >= LINE;
  }

  private boolean isOutside(double rateHz) {
    return rateHz > highHz * LEEWAY || rateHz < lowHz / LEEWAY;
  }

  /** Returns the rate, NaN where it lies outside the band. */
  public double[] hz() {
    return hz.clone();
  }

  /** Returns whether any frame has another rate than the ridge had. */
  public boolean corrected() {
    return corrected > 0;
  }

  /** Says what was changed, given the names of the settings that lower and raise the band. */
  public void tell(String lowering, String raising, Job job) {
    if (corrected > 0) {
      job.note(
          "For "
              + RateReport.duration(corrected * frameSeconds)
              + " the ridge was not at the rate at which the wave repeats, and was moved there. Warnings about the first ridge no longer apply.");
    }
    if (!outside.isEmpty()) {
      double rate =
          60 * Statistics.median(outside.stream().mapToDouble(Double::doubleValue).toArray());
      String remedy =
          rate > 60 * highHz ? raising + "=" + 10 * Math.round(0.14 * rate) : "a lower " + lowering;
      job.warn(
          "For "
              + RateReport.duration(outside.size() * frameSeconds)
              + " the pulse is near "
              + Math.round(rate)
              + " a minute, outside the band of "
              + Math.round(60 * lowHz)
              + " to "
              + Math.round(60 * highHz)
              + ", so no rate is given there. To follow it, set "
              + remedy
              + ". Other warnings about the ridge there do not apply.");
    }
  }
}
