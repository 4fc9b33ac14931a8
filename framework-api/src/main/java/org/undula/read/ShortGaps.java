package org.undula.read;

import org.undula.Job;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Samples;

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
   * Returns the channel with its short gaps filled, and tells the job what was filled and what was
   * not.
   */
  public static Channel fill(Channel channel, double rateHz, ReadOptions options, Job job) {
    int longest =
        options
            .get(ReadSetting.MAX_GAP)
            .map(seconds -> (int) (Double.parseDouble(seconds) * rateHz + 1e-6))
            .orElse(
                Math.max(
                    ALWAYS_SHORT,
                    (int) Math.min(NEVER_SHORT_ABOVE, SHORT_SECONDS * rateHz + 1e-6)));
    Tally filled = new Tally();
    Tally blank = new Tally();
    double[] chunk = new double[Math.min(channel.size(), 1 << 14)];
    int run = 0;
    for (int from = 0; from < channel.size(); from += chunk.length) {
      job.checkCancelled();
      int count = Math.min(chunk.length, channel.size() - from);
      channel.read(from, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(chunk[i])) {
          run++;
        } else if (run > 0) {
          (run <= longest && run < from + i ? filled : blank).add(from + i - run, run);
          run = 0;
        }
      }
    }
    if (run > 0) {
      blank.add(channel.size() - run, run);
    }
    if (blank.gaps > 0) {
      job.warn(
          "'"
              + channel.name()
              + "' has "
              + blank.describe("gap", rateHz)
              + ". Results are blank there (see --max-gap).");
    }
    if (filled.gaps == 0) {
      return channel;
    }
    job.warn(
        "'"
            + channel.name()
            + "' had "
            + filled.describe("short gap", rateHz)
            + ", filled by straight lines.");
    return Channel.wrap(
        channel.name(), channel.unit(), new Filled(channel, Math.min(longest, filled.longest)));
  }

  private static final class Tally {
    int gaps;
    int samples;
    int first;
    int longest;

    void add(int start, int length) {
      first = gaps++ == 0 ? start : first;
      samples += length;
      longest = Math.max(longest, length);
    }

    String describe(String noun, double rateHz) {
      return (gaps == 1 ? "a " + noun : gaps + " " + noun + "s")
          + " ("
          + samples
          + (samples == 1 ? " missing sample, " : " missing samples, ")
          + Words.number(samples / rateHz)
          + (gaps == 1 ? " s) at " : " s in all), the first at ")
          + Words.number(first / rateHz)
          + " s";
    }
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
