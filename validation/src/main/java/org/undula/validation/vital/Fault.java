package org.undula.validation.vital;

import java.util.Locale;
import java.util.Random;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;

/** What a sensor gives in place of a pulse. */
enum Fault {
  FLAT,
  WHITE_NOISE,
  DRIFTING_NOISE,
  CLIPPED;

  static final double FROM_SECONDS = 120;
  static final double TO_SECONDS = 150;

  static final String RULE =
      "A fault is right if at most a fifth of it has a rate, and nine tenths of the rest; declined if more of the rest is blank.";

  /** Marks how well a record with a fault was blanked. */
  static void mark(Card card, String record, IndexSeries index, String column) {
    double invented = TrueRate.coverage(index, column, Fault::holds);
    boolean blank = invented <= 0.2;
    card.mark(
        record,
        Level.of(blank && TrueRate.coverage(index, column, t -> !holds(t)) >= 0.9, blank),
        invented);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  static boolean holds(double seconds) {
    return seconds >= FROM_SECONDS && seconds < TO_SECONDS;
  }

  /** Puts 30 s of this fault, as large as the wave, into every channel but the accelerometer's. */
  Signal spliceInto(Signal signal) {
    Random random = new Random(signal.size() + Double.hashCode(signal.channel(0).mean()));
    return signal.withChannels(
        signal.channels().stream()
            .map(
                channel ->
                    channel.name().startsWith("acc")
                        ? channel
                        : spliced(channel, signal.time(), random))
            .toList());
  }

  private Channel spliced(Channel channel, TimeAxis time, Random random) {
    double[] values = channel.toArray();
    double mean = channel.mean();
    double size = Statistics.deviation(values);
    // The drifting noise forgets its past in 0.3 s, so most of its power lies in and below the band
    // of a pulse.
    double kept = Math.exp(-time.stepSeconds() / 0.3);
    double drift = 0;
    for (int i = time.nearest(FROM_SECONDS); i < time.nearest(TO_SECONDS); i++) {
      double white = random.nextGaussian();
      drift = kept * drift + Math.sqrt(1 - kept * kept) * white;
      values[i] =
          mean
              + size
                  * switch (this) {
                    case FLAT -> 0;
                    case WHITE_NOISE -> white;
                    case DRIFTING_NOISE -> drift;
                    case CLIPPED -> Math.max(-2, Math.min(2, 30 * (values[i] - mean) / size));
                  };
    }
    return Channel.of(channel.name(), channel.unit(), values);
  }
}
