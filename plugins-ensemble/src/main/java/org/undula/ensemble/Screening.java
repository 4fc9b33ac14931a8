package org.undula.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Statistics;

/**
 * Finds the members that would spoil a mean or a test for all the others: those that are flat, drop
 * out for a time, or are far stronger or weaker than the rest.
 */
public final class Screening {
  /** The description of the parameter that says what becomes of such members. */
  public static final String HELP =
      "What becomes of a member that is flat, drops out, or has over ten times the amplitude of the others or under a tenth. A warning names it either way.";

  private static final int PARTS = 12;

  /** A broken member lies so many decibels from the median, and so many deviations of the rest. */
  private static final double WHOLE_DB = 20;

  private static final double PART_DB = 25;
  private static final double DEVIATIONS = 6;
  private static final double MAD_TO_DEVIATION = 1.4826;

  /** Each member's level in dB: that of each part of its time, and last that of the whole. */
  private final Map<Integer, double[]> levels = new ConcurrentHashMap<>();

  private final Set<Integer> flat = ConcurrentHashMap.newKeySet();
  private final List<String> names;

  /** Takes the names of all members. */
  public Screening(List<String> names) {
    this.names = names;
  }

  /** Measures a member. Several threads may do so at once. */
  public void add(int index, Tfr tfr) {
    double[][] power = new double[PARTS][tfr.bins()];
    int[] counts = new int[PARTS];
    for (int b = 0; b < tfr.blockCount() && tfr.quantity() != Quantity.OTHER; b++) {
      TfrBlock block = tfr.block(b);
      for (int frame = 0; frame < block.frames(); frame++) {
        if (!block.isMissing(frame)) {
          int part = (int) ((long) (block.firstFrame() + frame) * PARTS / tfr.frames());
          counts[part]++;
          for (int bin = 0; bin < block.bins(); bin++) {
            double amplitude = block.amplitude(frame, bin);
            power[part][bin] += amplitude * amplitude;
          }
        }
      }
    }
    double mean =
        Arrays.stream(power).flatMapToDouble(Arrays::stream).sum()
            / tfr.bins()
            / Arrays.stream(counts).sum();
    if (mean == 0
        || tfr.source()
            .filter(s -> s.channels().stream().allMatch(Screening::isFlat))
            .isPresent()) {
      flat.add(index);
      return;
    }
    double[] level = new double[PARTS + 1];
    for (int part = 0; part < PARTS; part++) {
      int count = counts[part];
      // In decibels, the wide windows that reach into a dropout do not hide it.
      level[part] =
          Arrays.stream(power[part])
              .map(sum -> 10 * Math.log10(sum / count + 1e-12 * mean))
              .average()
              .orElseThrow();
    }
    level[PARTS] = 10 * Math.log10(mean);
    levels.put(index, level);
  }

  private static boolean isFlat(Channel channel) {
    return Arrays.stream(channel.toArray()).filter(Double::isFinite).distinct().limit(2).count()
        == 1;
  }

  /**
   * Warns of the broken members, and returns those to leave out. Each is judged within its own
   * group, since groups may truly differ by any amount.
   *
   * @param omit whether the user wants broken members left out
   */
  public Set<Integer> leaveOut(List<List<Integer>> groups, boolean omit, Job job) {
    SortedMap<Integer, String> out = new TreeMap<>();
    SortedMap<Integer, String> kept = new TreeMap<>();
    for (List<Integer> group : groups) {
      List<Integer> live = group.stream().filter(levels::containsKey).toList();
      Map<Integer, String> odd = odd(live);
      // Where many stand apart, they are a kind of member and no accident.
      (omit && odd.size() <= Math.max(1, live.size() / 4) ? out : kept).putAll(odd);
      group.stream()
          .filter(flat::contains)
          .forEach(index -> (omit && !live.isEmpty() ? out : kept).put(index, "is flat"));
    }
    if (!out.isEmpty()) {
      job.warn(
          (out.size() == 1 ? "One member is" : out.size() + " members are")
              + " left out as broken: "
              + listing(out)
              + ". To keep such members, set broken=keep.");
    }
    if (!kept.isEmpty()) {
      job.warn(
          "The result includes members that may be broken, and may be ruled by them: "
              + listing(kept)
              + ". Look at their signals.");
    }
    return out.keySet();
  }

  private Map<Integer, String> odd(List<Integer> live) {
    Map<Integer, String> odd = new TreeMap<>();
    for (int part = PARTS; part >= 0 && live.size() > 2; part--) {
      int at = part;
      double[] column =
          live.stream().mapToDouble(i -> Objects.requireNonNull(levels.get(i))[at]).toArray();
      double median = Statistics.median(column);
      double spread =
          MAD_TO_DEVIATION
              * Statistics.median(Arrays.stream(column).map(dB -> Math.abs(dB - median)).toArray());
      double limit = Math.max(at == PARTS ? WHOLE_DB : PART_DB, DEVIATIONS * spread);
      IntStream.range(0, column.length)
          .filter(i -> Math.abs(column[i] - median) > limit)
          .forEach(i -> odd.putIfAbsent(live.get(i), reason(column[i] - median, at == PARTS)));
    }
    return odd;
  }

  private static String reason(double decibels, boolean whole) {
    if (!whole) {
      return decibels < 0 ? "drops out for a time" : "has a burst far above the others";
    }
    return "lies "
        + Math.round(Math.abs(decibels))
        + (decibels < 0 ? " dB below the others" : " dB above the others");
  }

  private String listing(SortedMap<Integer, String> reasons) {
    List<String> words = new ArrayList<>();
    reasons.forEach((index, reason) -> words.add(names.get(index) + " " + reason));
    return String.join(", ", words.subList(0, Math.min(10, words.size())))
        + (words.size() > 10 ? ", and " + (words.size() - 10) + " more" : "");
  }
}
