package org.undula.gait.walking;

import java.util.Arrays;
import org.undula.data.Span;
import org.undula.dsp.Statistics;
import org.undula.gait.episode.EpisodeRuns;

/**
 * Weighs each frame's probability of stepping by what happens around it. A few seconds of stopping
 * and turning indoors look much like combing or gesturing. But someone who potters about also walks
 * clearly now and then, so doubtful steps count near clear walking, and not without it.
 */
final class StepContext {
  /** A frame's probability is blended with the mean of the movement within this time. */
  private static final double AROUND_SECONDS = 15;

  private static final double AROUND_SHARE = 0.3;

  /** Clear walking is a high probability for twice this time. */
  private static final double CLEAR_SECONDS = 3;

  private static final double NEARLY_CLEAR = 0.82;
  private static final double CLEAR = 0.96;

  /** How far clear walking vouches for doubtful steps. */
  private static final double REACH_SECONDS = 45;

  /** The probability that steps need near clear walking, and far from any. */
  private static final double NEAR = 0.3;

  private static final double FAR = 0.8;

  /** The cadence of a frame with a higher probability is trusted. */
  private static final double SURE = 0.9;

  private StepContext() {}

  /**
   * Changes the probabilities so that stepping lies above a half, and doubles a doubtful cadence
   * that is half of the sure ones nearby, as that of a swinging arm is.
   *
   * @param running the share of each probability that is running, which vouches for no walking
   * @param cadence in steps a minute, and 0 at rest
   */
  static void weigh(double[] stepping, double[] running, double[] cadence, double framesPerSecond) {
    int reach = (int) Math.round(REACH_SECONDS * framesPerSecond);
    int margin = (int) Math.round(CLEAR_SECONDS * framesPerSecond);
    int around = (int) Math.round(AROUND_SECONDS * framesPerSecond);
    for (Span activity :
        EpisodeRuns.merged(Span.where(cadence.length, i -> cadence[i] > 0), reach + 2 * margin)) {
      int from = Math.max(0, activity.from() - margin);
      int to = Math.min(cadence.length, activity.to() + margin);
      double[] own = Arrays.copyOfRange(stepping, from, to);
      double[] walking = new double[own.length];
      Arrays.setAll(walking, i -> own[i] * (1 - running[from + i]));
      double[] lasting = Statistics.runningMean(walking, margin);
      double[] sure = new double[own.length];
      Arrays.setAll(sure, i -> own[i] > SURE ? Math.log(cadence[from + i]) : Double.NaN);
      Arrays.setAll(own, i -> cadence[from + i] > 0 ? own[i] : Double.NaN);
      double[] now = Statistics.runningMean(own, (int) Math.round(framesPerSecond / 2));
      double[] wide = Statistics.runningMean(own, around);
      for (int i = 0; i < own.length; i++) {
        if (cadence[from + i] > 0) {
          Span nearby = new Span(Math.max(0, i - reach), Math.min(own.length, i + reach + 1));
          double needed = needed(lasting, nearby);
          double p = (1 - AROUND_SHARE) * now[i] + AROUND_SHARE * wide[i];
          stepping[from + i] = p * (1 - needed) / (p * (1 - needed) + (1 - p) * needed);
          if (own[i] <= SURE && p > needed) {
            double usual =
                Math.exp(Statistics.mean(Arrays.copyOfRange(sure, nearby.from(), nearby.to())));
            // To within a quarter of an octave.
            cadence[from + i] *=
                Math.abs(Math.log(usual / 2 / cadence[from + i])) < Math.log(2) / 4 ? 2 : 1;
          }
        }
      }
    }
  }

  private static double needed(double[] lasting, Span nearby) {
    double best = 0;
    for (int i = nearby.from(); i < nearby.to() && best < CLEAR; i++) {
      best = Math.max(best, lasting[i]);
    }
    return FAR
        + (NEAR - FAR) * Math.max(0, Math.min(1, (best - NEARLY_CLEAR) / (CLEAR - NEARLY_CLEAR)));
  }
}
