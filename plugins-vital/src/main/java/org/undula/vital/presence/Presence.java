package org.undula.vital.presence;

import java.util.Arrays;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Statistics;
import org.undula.noise.Confidence;

/**
 * Divides time into stretches with and without a rhythm. All of it rests on one kind of evidence: a
 * ridge's power as a share of that at which {@link Confidence} is even, less 1. So it runs from -1,
 * certainly no rhythm, through 0 to 1, and is NaN where the sensor gave nothing.
 */
public final class Presence {
  /** The noise around a ridge is taken within this many frequency spreads. */
  private static final double SURROUNDINGS = 5.4;

  /** The power of a tone without any noise. */
  private static final double LONE = 1000;

  /** The deviations of the window to either side over which the noise is about the same. */
  private static final double STEADY = 6;

  private Presence() {}

  /**
   * Returns the division with the greatest sum of evidence within the present stretches, less a
   * cost for each change. So a brief lapse is bridged, yet a long one is cut at its true edges.
   *
   * @param causal whether each frame is decided without the later ones
   */
  public static boolean[] decide(double[] evidence, double changeCost, boolean causal) {
    boolean[] present = new boolean[evidence.length];
    double[] lead = new double[evidence.length];
    for (Span run : Span.where(evidence.length, i -> !Double.isNaN(evidence[i]))) {
      double sum = 0;
      for (int i = run.from(); i < run.to(); i++) {
        sum = Math.max(-changeCost, Math.min(changeCost, sum)) + evidence[i];
        lead[i] = sum;
      }
      for (int i = run.to() - 1; i >= run.from(); i--) {
        boolean settled = causal || i == run.to() - 1 || Math.abs(lead[i]) > changeCost;
        present[i] = settled ? lead[i] > 0 : present[i + 1];
      }
    }
    return present;
  }

  /** Returns the evidence along a ridge. */
  public static double[] evidence(Tfr tfr, double[] hz) {
    return evidence(power(tfr, hz), Confidence.evenPower(tfr));
  }

  /**
   * Returns the evidence of powers in multiples of the noise. It is capped, so that a strong
   * stretch does not lend its certainty to the noise beside it.
   */
  public static double[] evidence(double[] power, double evenPower) {
    return Arrays.stream(power).map(one -> Math.min(1, one / evenPower - 1)).toArray();
  }

  /** Returns a ridge's power in multiples of the noise around it, NaN where there is no ridge. */
  public static double[] power(Tfr tfr, double[] hz) {
    double[] noise = noise(tfr, hz, 0);
    Arrays.setAll(noise, frame -> over(tfr, frame, hz[frame], noise[frame]));
    return noise;
  }

  /**
   * As {@link #power}, but against the most that the noise may be: that of the frame or of the
   * frames nearby, and whether it is flat or falls as that of a drifting sensor does.
   */
  public static double[] leastPower(Tfr tfr, double[] hz) {
    double[] flat = noise(tfr, hz, 0);
    double[] falling = noise(tfr, hz, 2);
    Arrays.setAll(flat, frame -> Math.max(flat[frame], falling[frame]));
    double[] steady =
        Statistics.runningMedian(
            flat, (int) (STEADY * tfr.timeSpreadSeconds(0) * tfr.time().rateHz()));
    Arrays.setAll(flat, frame -> over(tfr, frame, hz[frame], Math.max(flat[frame], steady[frame])));
    return flat;
  }

  private static double over(Tfr tfr, int frame, double hz, double noise) {
    if (Double.isNaN(hz)) {
      return hz;
    }
    double own = Math.pow(tfr.value(frame, tfr.frequency().nearest(hz)), 2);
    return own > 0 ? own / Math.max(own / LONE, noise) : 0;
  }

  /**
   * The mean power near a ridge, less what its own peak adds to that, for noise that falls with a
   * power of the frequency.
   */
  private static double[] noise(Tfr tfr, double[] hz, int fall) {
    double[] noise = hz.clone();
    FrequencyAxis axis = tfr.frequency();
    for (int frame = 0; frame < hz.length; frame++) {
      if (Double.isNaN(hz[frame])) {
        continue;
      }
      TfrBlock block = tfr.blockAt(frame);
      int row = frame - block.firstFrame();
      int bin = axis.nearest(hz[frame]);
      double spread = tfr.frequencySpreadHz(bin) / axis.widthHz(bin);
      int reach = (int) Math.ceil(SURROUNDINGS * spread);
      // At an edge of the band the surroundings move inwards, so that they keep their width.
      int from = Math.max(0, Math.min(bin - reach, axis.size() - 2 * reach - 1));
      int to = Math.min(axis.size(), from + 2 * reach + 1);
      double sum = 0;
      for (int near = from; near < to; near++) {
        sum +=
            Math.pow(block.amplitude(row, near), 2) * Math.pow(axis.hz(near) / axis.hz(bin), fall);
      }
      double own = Math.pow(block.amplitude(row, bin), 2);
      double peakBins = Math.max(1, Math.sqrt(Math.PI) * spread);
      noise[frame] = (sum - peakBins * own) / Math.max(1, to - from - peakBins);
    }
    return noise;
  }
}
