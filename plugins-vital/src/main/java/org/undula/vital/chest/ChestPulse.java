package org.undula.vital.chest;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.noise.Confidence;
import org.undula.vital.Smoothing;
import org.undula.vital.presence.Presence;
import org.undula.vital.presence.RateReport;

/** Follows the pulse in a chest's motion, and says where there is one. */
final class ChestPulse {
  /** The top of the band for which the times of {@link HeartLines} are set, in Hz. */
  static final double ADULT_HZ = 3;

  /** How far a resting adult's pulse wanders in a second, in Hz. */
  private static final double DRIFT_HZ = 1 / 60.0;

  /** In evidence times frames. */
  private static final double CHANGE_COST = 4;

  private static final double SMOOTHING_FRAMES = 2;

  /** Runs steps on a TFR. */
  interface Steps extends BiFunction<String, Tfr, Result> {}

  private final RateReport report;
  private final double aboveBandHz;

  ChestPulse(HeartLines lines, double lowHz, double highHz, Steps steps) {
    Tfr salience = lines.salience(lowHz, highHz);
    String detector =
        "phase-ridge smoothing="
            + SMOOTHING_FRAMES * salience.time().stepSeconds()
            + " drift="
            + DRIFT_HZ * Math.pow(salience.time().rateHz(), 1.5);
    double[] hz = steps.apply(detector, salience).ridges().get(0).frequency().toArray();
    double[] evidence =
        Presence.evidence(
            IntStream.range(0, hz.length).mapToDouble(i -> lines.power(i, hz[i])).toArray(),
            Confidence.evenPower(salience));
    IntPredicate isFraction = lines.isFraction(hz);
    int[] fractions =
        IntStream.range(0, hz.length).filter(i -> evidence[i] > 0 && isFraction.test(i)).toArray();
    aboveBandHz =
        3 * fractions.length > hz.length
            ? Statistics.median(Arrays.stream(fractions).mapToDouble(i -> hz[i]).toArray())
            : Double.NaN;
    Arrays.stream(fractions).forEach(i -> evidence[i] = -1);
    report =
        RateReport.of(
            salience.time(),
            hz,
            Presence.decide(evidence, CHANGE_COST, false),
            Smoothing.mean(evidence, SMOOTHING_FRAMES, false));
  }

  RateReport report() {
    return report;
  }

  /** Says where there is no pulse, and whether there seems to be one above the band. */
  void tell(Job job) {
    report.tell("pulse", job);
    if (aboveBandHz > 0) {
      job.warn(
          "There is a rhythm at a multiple of "
              + Math.round(60 * aboveBandHz)
              + " a minute, which may be a pulse above the band. To follow it, raise pulsemax.");
    }
  }
}
