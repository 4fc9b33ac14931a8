package org.undula.ridge.rhythm;

import java.util.stream.IntStream;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Statistics;

/** Follows a rhythm through the whole record, also where it is not significant. */
final class Continuation {
  /** The guide is the track's median over this many window deviations to either side. */
  private static final double GUIDE_SPREADS = 5;

  /** The rhythm is looked for within this many frequency spreads of the guide. */
  private static final double REACH_SPREADS = 2;

  private Continuation() {}

  /**
   * Replaces a path by the peak near it that stands highest above white noise in each frame. A jump
   * of phase splits the peak in two, and this settles which half is followed. Gaps in the signal
   * stay blank.
   */
  static void fill(Tfr tfr, double[] hz, double[] amplitude) {
    FrequencyAxis axis = tfr.frequency();
    double[] guide =
        Statistics.runningMedian(
            bridged(hz),
            (int)
                Math.min(
                    hz.length,
                    GUIDE_SPREADS
                        * tfr.timeSpreadSeconds(axis.nearest(Statistics.median(hz)))
                        * tfr.time().rateHz()));
    double[] gains =
        IntStream.range(0, tfr.bins())
            .mapToDouble(bin -> Math.sqrt(tfr.timeSpreadSeconds(bin)))
            .toArray();
    int centre = 0;
    int lowest = 0;
    int highest = 0;
    for (int frame = 0; frame < hz.length; frame++) {
      if (frame == 0 || guide[frame] != guide[frame - 1]) {
        centre = axis.nearest(guide[frame]);
        double reach = REACH_SPREADS * tfr.frequencySpreadHz(centre);
        lowest = Math.max(1, axis.nearest(guide[frame] - reach));
        highest = Math.min(tfr.bins() - 2, axis.nearest(guide[frame] + reach));
      }
      TfrBlock block = tfr.blockAt(frame);
      int own = frame - block.firstFrame();
      double best = 0;
      double place = -1;
      amplitude[frame] = block.amplitude(own, centre);
      double before = block.amplitude(own, lowest - 1);
      double middle = lowest <= highest ? block.amplitude(own, lowest) : 0;
      for (int bin = lowest; bin <= highest; bin++) {
        double after = block.amplitude(own, bin + 1);
        if (middle > before && middle >= after && middle * gains[bin] > best) {
          best = middle * gains[bin];
          place = bin + (after - before) / (2 * (2 * middle - before - after));
          amplitude[frame] = middle + (place - bin) * (after - before) / 4;
        }
        before = middle;
        middle = after;
      }
      hz[frame] = place >= 0 ? axis.hz(place) : block.isMissing(own) ? Double.NaN : guide[frame];
    }
  }

  /**
   * Joins the frequencies on either side of each blank by a line, and holds them beyond the ends.
   */
  private static double[] bridged(double[] hz) {
    double[] bridged = hz.clone();
    for (Span blank : Span.where(hz.length, frame -> Double.isNaN(hz[frame]))) {
      double before = hz[blank.from() > 0 ? blank.from() - 1 : blank.to()];
      double after = blank.to() < hz.length ? hz[blank.to()] : before;
      for (int frame = blank.from(); frame < blank.to(); frame++) {
        bridged[frame] =
            before + (after - before) * (frame + 1 - blank.from()) / (blank.size() + 1);
      }
    }
    return bridged;
  }
}
