package org.undula.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.undula.Job;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;

/**
 * Fills short runs of missing samples with a straight line. Longer runs, and those at either end,
 * stay missing.
 */
public final class ShortGaps {
  private static final double SHORT_SECONDS = 0.25;
  private static final int ALWAYS_SHORT = 2;
  private static final int NEVER_SHORT_ABOVE = 25;
  private static final int MOST_NAMES = 6;
  private static final int MOST_FINDINGS = 6;

  private ShortGaps() {}

  /**
   * Returns the signal with its short gaps filled, and tells the job what was filled and what was
   * not, once for all channels that have the same gaps.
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
    Map<String, List<String>> namesByFinding = new LinkedHashMap<>();
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : signal.channels()) {
      Tally filled = new Tally();
      Tally blank = new Tally();
      survey(channel, longest, filled, blank, job);
      Consumer<String> found =
          finding ->
              namesByFinding.computeIfAbsent(finding, key -> new ArrayList<>()).add(channel.name());
      if (blank.gaps > 0) {
        found.accept(
            blank.describe("gap", signal.time()) + ". Results are blank there (see --max-gap).");
      }
      if (filled.gaps > 0) {
        found.accept(filled.describe("short gap", signal.time()) + ", filled by straight lines.");
      }
      channels.add(
          filled.gaps == 0
              ? channel
              : Channel.wrap(channel.name(), channel.unit(), new Filled(channel, filled.longest)));
    }
    namesByFinding.entrySet().stream()
        .limit(MOST_FINDINGS)
        .forEach(found -> job.warn(subject(found.getValue()) + found.getKey()));
    if (namesByFinding.size() > MOST_FINDINGS) {
      job.warn(
          subject(
                  namesByFinding.values().stream()
                      .skip(MOST_FINDINGS)
                      .flatMap(List::stream)
                      .distinct()
                      .toList())
              + "missing samples too, which are treated alike. The command info counts them.");
    }
    return signal.withChannels(channels);
  }

  private static String subject(List<String> names) {
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining("', '", "'", "'"))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "")
        + (names.size() == 1 ? " has " : " each have ");
  }

  private static void survey(Channel channel, int longest, Tally filled, Tally blank, Job job) {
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

    String describe(String noun, TimeAxis time) {
      return (gaps == 1 ? "a " + noun : gaps + " " + noun + "s")
          + " ("
          + samples
          + (samples == 1 ? " missing sample, " : " missing samples, ")
          + Words.number(samples / time.rateHz())
          + (gaps == 1 ? " s) at " : " s in all), the first at ")
          + Words.number(time.seconds(first))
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
