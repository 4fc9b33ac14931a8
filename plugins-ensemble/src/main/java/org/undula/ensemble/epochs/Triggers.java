package org.undula.ensemble.epochs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Event;
import org.undula.data.TimeAxis;

/** Reads events from a channel that marks them, with codes or with pulses on a noisy line. */
final class Triggers {
  /** A channel with no more levels than this may hold codes. */
  private static final int MOST_CODES = 256;

  /** A contact bounces, and the bits of a port arrive, within this time or two samples. */
  private static final double SETTLING_SECONDS = 0.01;

  /** Samples of one level, which is NaN in a gap. */
  private record Run(int from, int length, double level) {}

  private final Channel channel;
  private final TimeAxis time;
  private final Job job;
  private final double[] values;
  private final boolean codes;

  Triggers(Channel channel, TimeAxis time, Job job) {
    this.channel = channel;
    this.time = time;
    this.job = job;
    this.values = channel.toArray();
    this.codes = holdsCodes();
  }

  /**
   * Returns the level between events. A line of codes rests at 0 if it ever is 0, unless it only
   * dips to 0 from a level that it holds two thirds of the time.
   */
  double rest() {
    if (!codes) {
      return channel.median();
    }
    List<Run> runs = runs(values);
    Map<Double, Integer> held = samplesAtEachLevel(runs);
    double usual = longestHeld(runs);
    if (usual == 0 || !held.containsKey(0.0)) {
      return usual;
    }
    int longestDip =
        runs.stream().skip(1).filter(run -> run.level() == 0).mapToInt(Run::length).max().orElse(0);
    if (longestDip == 0) {
      return 0;
    }
    double share =
        held.getOrDefault(usual, 0) / (double) held.values().stream().mapToInt(n -> n).sum();
    boolean startsLow = runs.get(0).level() == 0;
    boolean activeLow = share > 2.0 / 3 && !(startsLow && runs.get(0).length() > 1.5 * longestDip);
    String words =
        "The trigger '"
            + channel.name()
            + "' is taken to rest at "
            + Words.exact(activeLow ? usual : 0)
            + ", so an event begins where it leaves that level. If it rests at "
            + Words.exact(activeLow ? 0 : usual)
            + ", give rest="
            + Words.exact(activeLow ? 0 : usual)
            + ".";
    if (activeLow && !startsLow) {
      job.note(words);
    } else if (share > 0.5) {
      job.warn(words);
    }
    return activeLow ? usual : 0;
  }

  /** Returns the time within which changes count as one. It stays far below the usual pause. */
  double settlingSeconds(double rest) {
    int[] lengths =
        runs(levels(rest, job.silent().withOwnMessages())).stream()
            .mapToInt(Run::length)
            .sorted()
            .toArray();
    int middle = 0;
    for (long sum = lengths[0]; 2 * sum < values.length; ) {
      sum += lengths[++middle];
    }
    return Math.min(
        Math.max(SETTLING_SECONDS, 2 * time.stepSeconds()),
        lengths[middle] * time.stepSeconds() / 10);
  }

  /** Returns an event for each code or pulse, at the first sample at which the line moves. */
  List<Event> events(double rest, double settlingSeconds) {
    List<Run> runs = runs(levels(rest, job));
    double idle = codes ? rest : 0;
    boolean pulsed = longestHeld(runs) == idle;
    double brief = settlingSeconds * time.rateHz() + 1e-6;
    List<Event> events = new ArrayList<>();
    int unsettled = 0;
    int hidden = 0;
    int fleeting = 0;
    int released = 0;
    for (int first = 1, last; first < runs.size(); first = last + 1) {
      last = first;
      while (last + 1 < runs.size() && runs.get(last).length() <= brief) {
        last++;
      }
      double before = runs.get(first - 1).level();
      double after = runs.get(last).level();
      List<Run> passing =
          runs.subList(first, last).stream()
              .filter(run -> run.level() != idle && !Double.isNaN(run.level()))
              .toList();
      // A pulse may be over before the line has settled.
      boolean over = after == before || Double.isNaN(after);
      double code = over && !passing.isEmpty() ? longestHeld(passing) : after;
      if (Double.isNaN(code) || code == idle || code == before) {
        continue;
      }
      if (Double.isNaN(before)) {
        hidden += first > 1 && runs.get(first - 2).level() != code ? 1 : 0;
      } else if (pulsed && onlyClearsBits(before, code, idle)) {
        released++;
      } else {
        unsettled += last - first > (over ? 1 : 0) ? 1 : 0;
        fleeting += over ? 1 : 0;
        events.add(
            new Event(
                time.seconds(runs.get(first).from()),
                0,
                codes ? Words.exact(code) : channel.name()));
      }
    }
    if (unsettled > 0) {
      job.note(
          "At "
              + unsettled
              + " events the trigger changed again within "
              + Units.time(settlingSeconds)
              + ", as with a late bit or a bouncing contact. Each counts once; settle=0 keeps every change.");
    }
    if (fleeting > 0 && 2 * fleeting < events.size()) {
      job.warn(
          fleeting
              + " of the trigger's pulses are over within "
              + Units.time(settlingSeconds)
              + ", unlike the others. They count as events. If they are glitches, choose the real ones with type.");
    }
    if (released > 0) {
      job.warn(
          released
              + " changes of the trigger only clear some bits of the code before, as when two codes overlap. They are no events. If they should be, list them in an events file.");
    }
    if (hidden > 0) {
      job.warn(hidden + " events are left out, since they began in a gap of the trigger channel.");
    }
    return events;
  }

  private static boolean onlyClearsBits(double before, double after, double idle) {
    return isWhole(before)
        && isWhole(after)
        && isWhole(idle)
        && before >= 0
        && after >= 0
        && (((long) after ^ (long) idle) & ~((long) before ^ (long) idle)) == 0;
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  /** Noise and a filter's ringing may have few levels too, but do not stay at them. */
  private boolean holdsCodes() {
    double[] levels =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .distinct()
            .limit(MOST_CODES + 1)
            .sorted()
            .toArray();
    if (levels.length <= 2 || levels.length > MOST_CODES) {
      return levels.length <= 2;
    }
    List<Run> runs = runs(values);
    double usual = longestHeld(runs);
    int at = IntStream.range(0, levels.length).filter(i -> levels[i] == usual).sum();
    boolean flickers =
        at > 0
            && at < levels.length - 1
            && 10 * (levels[at + 1] - levels[at - 1]) < levels[levels.length - 1] - levels[0];
    boolean rings =
        !Arrays.stream(levels).allMatch(Triggers::isWhole)
            && 3 * runs.stream().filter(run -> run.length() == 1).count() > 2L * runs.size();
    return runs.size() <= values.length / 4 + 1 && !flickers && !rings;
  }

  private double[] levels(double rest, Job listener) {
    return codes ? values : Pulses.in(values, rest, channel.name(), listener);
  }

  private static List<Run> runs(double[] levels) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to = 1; from < levels.length; from = to++) {
      // Adding 0 makes one level of 0 and -0.
      while (to < levels.length && Double.compare(levels[to] + 0.0, levels[from] + 0.0) == 0) {
        to++;
      }
      runs.add(new Run(from, to - from, levels[from] + 0.0));
    }
    return runs;
  }

  private static Map<Double, Integer> samplesAtEachLevel(List<Run> runs) {
    Map<Double, Integer> held = new TreeMap<>();
    runs.stream()
        .filter(run -> !Double.isNaN(run.level()))
        .forEach(run -> held.merge(run.level(), run.length(), Integer::sum));
    return held;
  }

  /** Of levels that are held equally long, the highest is taken, since it has the late bits. */
  private static double longestHeld(List<Run> runs) {
    return samplesAtEachLevel(runs).entrySet().stream()
        .max(
            Comparator.<Map.Entry<Double, Integer>>comparingInt(Map.Entry::getValue)
                .thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(0.0);
  }
}
