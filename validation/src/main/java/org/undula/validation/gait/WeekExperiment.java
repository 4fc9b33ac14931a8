package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;
import org.undula.write.SaveOptions;

/**
 * Runs both recipes on a week that is never in memory, and checks them against the truth and
 * against excerpts that are.
 */
@Plugin(
    type = Experiment.class,
    name = "gait-week",
    description =
        "walking and freezing on a generated week of three axes at 100 Hz, with all files written. Run it with JAVA_OPTS=-Xmx512m.")
public final class WeekExperiment implements Experiment {
  /** The excerpt starts on a frame of the week but not on the edge of a block, and at rest. */
  private static final int EXCERPT_FROM = 2_500_025;

  private static final int EXCERPT_SAMPLES = 720_000;

  /** For SciJava. */
  public WeekExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    int days = bench.quick() ? 1 : 7;
    List<List<Object>> rows = new ArrayList<>();
    for (String recipe : List.of("walking", "freezing")) {
      rows.add(run(bench, recipe, days));
    }
    bench.table(
        "week",
        List.of(
            "recipe",
            "days",
            "heap limit",
            "seconds with writing",
            "episodes",
            "true episodes",
            "worst edge error (s)",
            "greatest relative difference of the index from an excerpt in memory",
            "excerpt's episodes that differ",
            "figure",
            "report"),
        rows);
  }

  private static List<Object> run(Bench bench, String recipe, int days) throws IOException {
    Signal week = GeneratedDays.of(days);
    long start = System.nanoTime();
    Result result = bench.run(recipe, week);
    Path folder = bench.file(recipe);
    bench.undula().save(result, folder, SaveOptions.defaults(), bench.job());
    double seconds = (System.nanoTime() - start) / 1e9;
    Signal view = week.slice(EXCERPT_FROM, EXCERPT_FROM + EXCERPT_SAMPLES);
    Result excerpt =
        bench.run(
            recipe,
            view.withChannels(
                view.channels().stream()
                    .map(axis -> Channel.of(axis.name(), axis.unit(), axis.toArray()))
                    .toList()));
    List<double[]> truth = truth(recipe, days);
    return List.of(
        recipe,
        days,
        Words.bytes((double) Runtime.getRuntime().maxMemory()),
        seconds,
        result.episodes().size(),
        truth.size(),
        worstEdge(result.episodes(), truth),
        indexDifference(result.index(), excerpt.index()),
        differing(result.episodes(), excerpt.episodes()) + " of " + excerpt.episodes().size(),
        Words.bytes((double) Files.size(folder.resolve("figure.png"))),
        Words.bytes((double) Files.size(folder.resolve("report.html"))));
  }

  private static List<double[]> truth(String recipe, int days) {
    List<double[]> truth = new ArrayList<>();
    for (int walk = 0; walk < days * GeneratedDays.WALKS_PER_DAY; walk++) {
      double start = GeneratedDays.walkStartSeconds(walk);
      double freeze = start + GeneratedDays.FREEZE_AFTER_SECONDS;
      double resumed = freeze + GeneratedDays.FREEZE_SECONDS;
      truth.addAll(
          recipe.equals("freezing")
              ? List.of(new double[] {freeze, resumed})
              : List.of(
                  new double[] {start, freeze},
                  new double[] {resumed, start + GeneratedDays.WALK_SECONDS}));
    }
    return truth;
  }

  private static double worstEdge(Episodes found, List<double[]> truth) {
    return found.size() != truth.size()
        ? Double.NaN
        : IntStream.range(0, truth.size())
            .mapToDouble(
                i ->
                    Math.max(
                        Math.abs(found.startSeconds(i) - truth.get(i)[0]),
                        Math.abs(found.endSeconds(i) - truth.get(i)[1])))
            .max()
            .orElseThrow();
  }

  private static double indexDifference(IndexSeries whole, IndexSeries part) {
    int offset = whole.time().nearest(part.time().startSeconds());
    double[] streamed = whole.channel(0).toArray(offset, offset + part.size());
    double[] held = part.channel(0).toArray();
    return IntStream.range(0, held.length)
        .mapToDouble(
            i ->
                held[i] == streamed[i]
                    ? 0
                    : Math.abs(held[i] - streamed[i]) / Math.max(held[i], streamed[i]))
        .max()
        .orElseThrow();
  }

  private static long differing(Episodes whole, Episodes part) {
    return IntStream.range(0, part.size())
        .filter(
            i ->
                IntStream.range(0, whole.size())
                    .noneMatch(
                        j ->
                            Math.abs(whole.startSeconds(j) - part.startSeconds(i))
                                    + Math.abs(whole.endSeconds(j) - part.endSeconds(i))
                                < 1e-6))
        .count();
  }
}
