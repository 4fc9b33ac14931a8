package org.undula.read;

import java.util.ArrayList;
import java.util.List;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Samples;
import org.undula.data.Signal;

/**
 * Fills short runs of missing samples with a straight line. Longer runs, and those at either end,
 * stay missing.
 */
public final class ShortGaps {
  private static final double SHORT_SECONDS = 0.25;
  private static final int ALWAYS_SHORT = 2;
  private static final int NEVER_SHORT_ABOVE = 25;

  private ShortGaps() {}

  /**
   * Returns the signal with its short gaps filled, and tells the job what was filled and what was
   * not, once for all channels.
   */
  public static Signal fill(Signal signal, ReadOptions options, Job job) {
    double rateHz = signal.rateHz();
    int longest =
        options
            .get(ReadSetting.MAX_GAP)
            .map(seconds -> (int) (Double.parseDouble(seconds) * rateHz + 1e-6))
            .orElse(
                Math.max(
                    ALWAYS_SHORT,
                    (int) Math.min(NEVER_SHORT_ABOVE, SHORT_SECONDS * rateHz + 1e-6)));
    List<Gaps> all = new ArrayList<>();
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : signal.channels()) {
      Gaps gaps = new Gaps(channel, longest, job);
      all.add(gaps);
      channels.add(
          gaps.filled.count == 0
              ? channel
              : Channel.wrap(
                  channel.name(), channel.unit(), new Filled(channel, gaps.filled.longest)));
    }
    new GapReport(all, signal.time()).tell(job);
    return signal.withChannels(channels);
  }

  private record Filled(Channel source, int longest) implements Samples {
    @Override
    public int size() {
      return source.size();
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      source.read(from, into, offset, count);
      for (int i = 0; i < count; i++) {
        if (!Double.isNaN(into[offset + i])) {
          continue;
        }
        int start = i;
        while (i < count && Double.isNaN(into[offset + i])) {
          i++;
        }
        int before = start > 0 ? from + start - 1 : present(from - 1, -1);
        int after = i < count ? from + i : present(from + count, 1);
        if (before >= 0 && after >= 0 && after - before - 1 <= longest) {
          double left = source.get(before);
          double right = source.get(after);
          for (int k = start; k < i; k++) {
            double share = (double) (from + k - before) / (after - before);
            into[offset + k] = left == right ? left : (1 - share) * left + share * right;
          }
        }
      }
    }

    /**
     * Returns the nearest sample from the index on that is present, or -1 if none is within a short
     * gap.
     */
    private int present(int index, int direction) {
      for (int i = index, tried = 0;
          i >= 0 && i < size() && tried < longest;
          i += direction, tried++) {
        if (!Double.isNaN(source.get(i))) {
          return i;
        }
      }
      return -1;
    }
  }
}
