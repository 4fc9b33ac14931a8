package org.undula.tf.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.TimeAxis;

/** Evenly spaced frequencies and frames, and round defaults for their spacing. */
public final class Grid {
  private static final int MOST_BINS = 1 << 16;
  private static final int AMPLE_FRAMES = 1 << 14;

  private Grid() {}

  /**
   * Returns the largest number of the form 1, 2 or 5 times a power of ten that is at most {@code
   * limit}.
   */
  public static double roundStep(double limit) {
    BigDecimal decimal = new BigDecimal(limit, new MathContext(9));
    int exponent = decimal.precision() - decimal.scale() - 1;
    int digit = decimal.scaleByPowerOfTen(-exponent).intValue();
    return BigDecimal.valueOf(digit >= 5 ? 5 : digit >= 2 ? 2 : 1, -exponent).doubleValue();
  }

  /** Returns the frequencies from {@code lowHz} on that do not pass {@code highHz}. */
  public static FrequencyAxis frequencies(double lowHz, double highHz, double stepHz) {
    double count = Math.floor((highHz - lowHz) / stepHz + 1e-6) + 1;
    if (count > MOST_BINS) {
      throw new UndulaException(
          "A step of "
              + Words.number(stepHz)
              + " Hz gives "
              + Words.number(count)
              + " frequencies, and the limit is "
              + MOST_BINS
              + ". Raise step, or narrow the band.");
    }
    return FrequencyAxis.linear(lowHz, stepHz, (int) count);
  }

  /**
   * Returns a hop within two limits, in seconds: the finest for a short record, and coarser as it
   * grows.
   */
  public static double hopSeconds(TimeAxis samples, double finest, double coarsest) {
    return Math.max(finest, Math.min(coarsest, samples.durationSeconds() / AMPLE_FRAMES));
  }

  /** Returns a duration as a whole number of samples, from 1 to all of them. */
  public static int samples(TimeAxis samples, double seconds) {
    return (int) Math.max(1, Math.min(samples.size(), Math.round(seconds * samples.rateHz())));
  }

  /** Returns the frames, one every {@code hop} samples from the first, that lie on some samples. */
  public static Span framesOn(Span samples, int hop) {
    return new Span(-Math.floorDiv(-samples.from(), hop), -Math.floorDiv(-samples.to(), hop));
  }
}
