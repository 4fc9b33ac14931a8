package org.undula.io.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.data.Samples;

/** The times that the tracks of a long table share, and each row's place among them. */
final class TrackAxis {
  /** How far from an even step a track's own times may be, in steps. */
  private static final double EVEN_WITHIN = 0.35;

  private final double[] ticks;
  private final int[] rowAtTick;

  /** For each track, its rows in the order of time, and their ticks. */
  private final List<int[]> rows = new ArrayList<>();

  private final List<int[]> places = new ArrayList<>();

  /**
   * Places the rows by their times, or one after another if there are none.
   *
   * @param replicated whether times that lie so far apart may be those of replicates
   */
  TrackAxis(
      List<int[]> tracks,
      double @Nullable [] rowTimes,
      DoublePredicate replicated,
      IntFunction<String> place,
      Job job) {
    double[] times = rowTimes == null ? counted(tracks) : rowTimes;
    List<int[]> sorted =
        tracks.stream()
            .map(
                track ->
                    Arrays.stream(track)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> times[row]))
                        .mapToInt(row -> row)
                        .toArray())
            .toList();
    double[] shared = isShared(sorted, times) ? times : aligned(sorted, times, place, job);
    ticks = distinct(sorted, shared);
    rowAtTick = new int[ticks.length];
    long doubled = 0;
    int firstDoubled = -1;
    for (int[] track : sorted) {
      Arrays.stream(track).forEach(row -> rowAtTick[tick(shared[row])] = row);
      IntPredicate alone =
          i ->
              (i == 0 || shared[track[i - 1]] != shared[track[i]])
                  && (i + 1 == track.length || shared[track[i + 1]] != shared[track[i]]);
      int[] kept = IntStream.range(0, track.length).filter(alone).map(i -> track[i]).toArray();
      doubled += track.length - kept.length;
      if (firstDoubled < 0 && doubled > 0) {
        firstDoubled =
            track[IntStream.range(0, track.length).filter(alone.negate()).findFirst().orElse(0)];
      }
      rows.add(kept);
      places.add(Arrays.stream(kept).map(row -> tick(shared[row])).toArray());
    }
    if (doubled > 0) {
      String finding =
          "In "
              + doubled
              + " rows, such as "
              + place.apply(firstDoubled)
              + ", a track has several entries at one time, as after a division";
      if (doubled > 0.8 * sorted.stream().mapToInt(track -> track.length).sum()) {
        double[] steps = steps(sorted, shared);
        if (steps.length > 0 && replicated.test(ClockSigns.median(steps, 0, steps.length))) {
          job.warn(
              "The tracks have several rows at each time, which were taken as replicates, and each time has their mean. If they are different series, name all the columns that tell them apart with --track-column.");
          for (int i = 0; i < sorted.size(); i++) {
            rows.set(i, sorted.get(i));
            places.set(i, Arrays.stream(sorted.get(i)).map(row -> tick(shared[row])).toArray());
          }
          return;
        }
        throw UndulaException.of(
            finding + ". Name all the columns that tell the series apart with ",
            Remedy.of("track-column"),
            ", separated by commas.");
      }
      job.warn(
          finding
              + ". The track is missing at those times. Give each branch a track of its own to keep them.");
    }
  }

  private int tick(double time) {
    return Arrays.binarySearch(ticks, time + 0.0);
  }

  double[] ticks() {
    return ticks;
  }

  /** Returns a row of the file that has a tick's time. */
  int rowAt(int tick) {
    return rowAtTick[tick];
  }

  /** Returns a track's values at every tick, without copying them. */
  Samples place(int track, Samples column) {
    int[] own = rows.get(track);
    int[] at = places.get(track);
    int size = ticks.length;
    return new Samples() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void read(int from, double[] into, int offset, int count) {
        Arrays.fill(into, offset, offset + count, Double.NaN);
        int found = Arrays.binarySearch(at, from);
        int i = found < 0 ? -found - 1 : found;
        while (i > 0 && at[i - 1] == from) {
          i--;
        }
        double[] value = new double[1];
        while (i < at.length && at[i] - from < count) {
          int tick = at[i];
          double sum = 0;
          int present = 0;
          for (; i < at.length && at[i] == tick; i++) {
            column.read(own[i], value, 0, 1);
            sum += Double.isNaN(value[0]) ? 0 : value[0];
            present += Double.isNaN(value[0]) ? 0 : 1;
          }
          into[offset + tick - from] = sum / present;
        }
      }
    };
  }

  private static double[] counted(List<int[]> tracks) {
    double[] times = new double[1 + tracks.stream().flatMapToInt(Arrays::stream).max().orElse(0)];
    for (int[] track : tracks) {
      for (int i = 0; i < track.length; i++) {
        times[track[i]] = i;
      }
    }
    return times;
  }

  private static double[] distinct(List<int[]> tracks, double[] times) {
    double[] all =
        tracks.stream()
            .flatMapToInt(Arrays::stream)
            .mapToDouble(row -> times[row] + 0.0)
            .sorted()
            .toArray();
    return IntStream.range(0, all.length)
        .filter(i -> i == 0 || all[i] != all[i - 1])
        .mapToDouble(i -> all[i])
        .toArray();
  }

  private static double[] steps(List<int[]> tracks, double[] times) {
    return tracks.stream()
        .flatMapToDouble(
            track ->
                IntStream.range(1, track.length)
                    .mapToDouble(i -> times[track[i]] - times[track[i - 1]]))
        .filter(step -> step > 0)
        .toArray();
  }

  /**
   * Returns whether the tracks were measured together, so that pooling their times makes the steps
   * no shorter.
   */
  private static boolean isShared(List<int[]> tracks, double[] times) {
    double[] steps = steps(tracks, times);
    if (steps.length == 0) {
      return true;
    }
    double shortest = Arrays.stream(steps).min().orElse(0);
    double[] pooled = distinct(tracks, times);
    return IntStream.range(1, pooled.length)
        .allMatch(i -> pooled[i] - pooled[i - 1] >= 0.75 * shortest);
  }

  /** Moves tracks that were measured in turn, as a plate's wells are, to one even grid. */
  private static double[] aligned(
      List<int[]> tracks, double[] times, IntFunction<String> place, Job job) {
    double[] steps = steps(tracks, times);
    double median = ClockSigns.median(steps, 0, steps.length);
    double step =
        Arrays.stream(steps).sum() / Arrays.stream(steps).map(one -> Math.rint(one / median)).sum();
    double start = tracks.stream().mapToDouble(track -> times[track[0]]).min().orElse(0);
    double[] moved = new double[times.length];
    double furthest = 0;
    for (int[] track : tracks) {
      double first = times[track[0]];
      double lead = Math.floor((first - start) / step + 0.1);
      for (int row : track) {
        double exact = (times[row] - first) / step;
        if (!(Math.abs(exact - Math.rint(exact)) <= EVEN_WITHIN)) {
          throw new UndulaException(
              "Its rows mix several series that share no even clock, as "
                  + place.apply(row)
                  + " shows. Save each series in a file of its own.");
        }
        moved[row] = start + (lead + Math.rint(exact)) * step;
        furthest = Math.max(furthest, Math.abs(moved[row] - times[row]));
      }
    }
    if (furthest > 0.02 * step) {
      job.warn(
          "The tracks were not measured at the same times. They were put on one grid, which moves a row by up to "
              + Math.round(100 * furthest / step)
              + "% of a step.");
    }
    return moved;
  }
}
