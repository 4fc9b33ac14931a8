package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.undula.data.Signal;
import org.undula.gait.motion.MappedSamples;
import org.undula.validation.Bench;

/** Reads the public recordings of walking and of what may be taken for it. */
final class Walks {
  static final int FOLDS = 3;

  /** Two steps further apart than this have a halt between them. */
  static final double LONGEST_STEP_SECONDS = 1.1;

  private static final List<String> HMP_WALKING = List.of("Walk", "Climb_stairs", "Descend_stairs");

  private Walks() {}

  /** Returns all that the model of steps is fitted to. */
  static List<Walk> all(Bench bench) throws IOException {
    List<Walk> walks = new ArrayList<>(clemson(bench));
    walks.addAll(driving(bench));
    walks.addAll(phones(bench));
    walks.addAll(selfback(bench));
    walks.addAll(hmp(bench));
    walks.addAll(dsads(bench));
    return walks;
  }

  /** The subjects are dealt into the folds in alphabetical order. */
  private static int fold(Path file, List<Path> all, Function<Path, String> subject) {
    return all.stream().map(subject).distinct().sorted().toList().indexOf(subject.apply(file))
        % FOLDS;
  }

  private static Walk throughout(
      String set, String activity, String name, int fold, Signal signal, Walk.Truth truth) {
    return new Walk(set, activity, name, fold, signal, seconds -> truth, Double.NaN, Double.NaN);
  }

  static List<Walk> clemson(Bench bench) throws IOException {
    List<Walk> walks = new ArrayList<>();
    List<Path> files = Studies.flat(bench, "clemson");
    for (Path file : files) {
      Signal all = Studies.open(bench, file, Map.of());
      double[] marks = all.channel("step").toArray();
      double[] steps = steps(all);
      String course = Studies.stem(file).endsWith("_Regular") ? "track" : "indoors";
      for (String place : List.of("wrist", "hip", "ankle")) {
        walks.add(
            new Walk(
                "clemson",
                course + ", " + place,
                Studies.stem(file).substring(0, 4) + ", " + course + ", " + place,
                fold(file, files, each -> Studies.stem(each).substring(0, 4)),
                Studies.channels(all, place + ".*"),
                seconds -> among(steps, seconds),
                (double) Arrays.stream(marks).filter(mark -> mark == 1).count(),
                steps.length));
      }
    }
    return walks;
  }

  /** Returns the times of a Clemson recording's steps. */
  static double[] steps(Signal clemson) {
    double[] marks = clemson.channel("step").toArray();
    return IntStream.range(0, marks.length)
        .filter(i -> marks[i] > 0)
        .mapToDouble(clemson.time()::seconds)
        .toArray();
  }

  /** A person walks between two steps that follow each other, at the rate of the steps nearby. */
  private static Walk.Truth among(double[] steps, double seconds) {
    int next = Arrays.binarySearch(steps, seconds);
    next = next < 0 ? -next - 1 : next;
    if (next == 0 || next == steps.length || steps[next] - steps[next - 1] > LONGEST_STEP_SECONDS) {
      return Walk.Truth.OTHER;
    }
    int first = next - 1;
    int last = next;
    while (first > Math.max(0, next - 3)
        && steps[first] - steps[first - 1] <= LONGEST_STEP_SECONDS) {
      first--;
    }
    while (last < Math.min(steps.length - 1, next + 2)
        && steps[last + 1] - steps[last] <= LONGEST_STEP_SECONDS) {
      last++;
    }
    return Walk.Truth.walkingAt(60 * (last - first) / (steps[last] - steps[first]), 1.25);
  }

  static List<Walk> driving(Bench bench) throws IOException {
    List<Path> files = Studies.flat(bench, "driving");
    return files.stream()
        .map(
            file ->
                throughout(
                    "driving",
                    Studies.stem(file),
                    Studies.stem(file),
                    // The first three drives may be one person's.
                    Studies.stem(file).equals("drive4") ? 1 : 2,
                    Studies.open(bench, file, Map.of()),
                    Walk.Truth.OTHER))
        .toList();
  }

  static List<Walk> phones(Bench bench) throws IOException {
    List<Walk> walks = new ArrayList<>();
    for (Path file : Studies.flat(bench, "steps")) {
      Signal all = Studies.open(bench, file, Map.of());
      double[] count = all.channel("steps_so_far").toArray();
      double[] steps =
          IntStream.range(1, count.length)
              .filter(i -> Math.rint(count[i]) > Math.rint(count[i - 1]))
              .mapToDouble(all.time()::seconds)
              .toArray();
      double total = count[count.length - 1];
      walks.add(
          new Walk(
              "steps",
              Studies.stem(file),
              Studies.stem(file),
              1,
              Studies.channels(all, "[xyz]"),
              seconds -> among(steps, seconds).walks() ? among(steps, seconds) : Walk.Truth.UNKNOWN,
              total,
              total));
    }
    return walks;
  }

  static List<Walk> selfback(Bench bench) throws IOException {
    List<Path> files = Studies.files(bench, "selfback", ".csv.gz");
    return files.stream()
        .map(
            file -> {
              String activity = Studies.activity(file);
              return throughout(
                  "selfback",
                  activity,
                  activity + ", " + Studies.stem(file),
                  fold(file, files, Studies::stem),
                  Studies.open(bench, file, Map.of("unit", "g")),
                  activity.equals("jogging")
                      ? Walk.Truth.RUNNING
                      : activity.matches("walk.*|.*stairs")
                          ? Walk.Truth.WALKING
                          : Walk.Truth.OTHER);
            })
        .toList();
  }

  /** The publishers' formula turns the codes into g. */
  static List<Walk> hmp(Bench bench) throws IOException {
    List<Path> files = Studies.files(bench, "hmp", ".txt");
    List<Walk> walks = new ArrayList<>();
    for (Path file : files) {
      Signal codes = Studies.open(bench, file, Map.of("rate", 32));
      walks.add(
          throughout(
              "hmp",
              Studies.activity(file),
              Studies.stem(file).replace("Accelerometer-", ""),
              // One person gave most of the files, and has a fold to herself.
              Map.of("f1", 0, "m3", 2).getOrDefault(Studies.hmpSubject(file), 1),
              codes.withChannels(
                  codes.channels().stream()
                      .map(
                          axis ->
                              MappedSamples.channel(
                                  axis.name(), "g", axis, code -> -1.5 + 3 * code / 63))
                      .toList()),
              HMP_WALKING.contains(Studies.activity(file))
                  ? Walk.Truth.WALKING
                  : Walk.Truth.OTHER));
    }
    return walks;
  }

  static List<Walk> dsads(Bench bench) throws IOException {
    List<Path> files = Studies.files(bench, "dsads", ".csv.gz");
    List<Walk> walks = new ArrayList<>();
    for (Path file : files) {
      Signal all = Studies.open(bench, file, Map.of());
      String activity = Studies.activity(file);
      for (String limb : List.of("arm", "leg")) {
        walks.add(
            throughout(
                "dsads",
                activity + ", " + limb,
                activity + ", " + limb + ", " + Studies.stem(file),
                fold(file, files, Studies::stem),
                Studies.channels(all, limb + ".*"),
                switch (activity) {
                  case "walking", "treadmill" -> Walk.Truth.WALKING;
                  case "running" -> Walk.Truth.RUNNING;
                  case "jumping" -> Walk.Truth.JUMPING;
                  default -> Walk.Truth.OTHER;
                }));
      }
    }
    return walks;
  }
}
