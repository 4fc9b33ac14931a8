package org.undula.validation.model;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Table I and figure 1 of Guo et al. (2019). */
@Plugin(
    type = Experiment.class,
    name = "synthetic-freezing",
    description = "The freeze index from the STFT, the CWT and TV-ARMA on 20 synthetic records.")
public final class SyntheticFreezingExperiment implements Experiment {
  /** With fmax at 8 Hz, tvarma applies the paper's low-pass itself. */
  static final String TVARMA = "tvarma fmin=0.5 fmax=8";

  private static final String LOW_PASS = "butterworth fmax=16 order=4 | ";
  private static final String GRID = " fmin=0.4 fmax=8.1 hop=" + 1 / FreezingRecord.RATE_HZ;

  /** A transform, and the paper's sensitivity, specificity, accuracy and mean of the first two. */
  private record Method(String name, String steps, String published) {
    boolean isPublished() {
      return !published.equals("-");
    }
  }

  private static final List<Method> METHODS =
      List.of(
          new Method(
              "STFT, 4 s rectangular",
              LOW_PASS + "stft window=rectangular length=4 nfft=1280" + GRID,
              "72.28 / 73.85 / 73.76 / 73.12"),
          new Method(
              "STFT, 2 s Hann", LOW_PASS + "stft window=hann length=2 nfft=1280" + GRID, "-"),
          new Method(
              "CWT", LOW_PASS + "cwt step=0.05 edges=mean" + GRID, "96.31 / 93.31 / 94.96 / 94.81"),
          new Method("RLS, ma=0", TVARMA + " method=rls", "94.23 / 94.00 / 94.14 / 94.11"),
          new Method("RLS, ma=5", TVARMA + " method=rls ma=5", "-"),
          new Method("LROFR, ma=0", TVARMA, "-"),
          new Method("LROFR, ma=5", TVARMA + " ma=5", "99.20 / 94.59 / 96.86 / 96.90"),
          new Method("LROFR, ma=5, no low-pass", TVARMA + " ma=5 cutoff=32", "-"));

  /** For SciJava. */
  public SyntheticFreezingExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    List<FreezingRecord> records =
        IntStream.rangeClosed(1, bench.quick() ? 2 : 20).mapToObj(FreezingRecord::new).toList();
    bench.table(
        "scores",
        List.of(
            "Transform",
            "Sensitivity / specificity / accuracy / balanced (%)",
            "Paper",
            "Deviation of balanced",
            "Balanced with one threshold",
            "That threshold"),
        METHODS.stream().map(method -> row(bench, method, records)).toList());
    List<List<Panel>> columns =
        METHODS.stream()
            .filter(Method::isPublished)
            .map(method -> panels(bench, method, records.get(0)))
            .toList();
    bench.picture(
        "record",
        new Figure(
            "The first record, with freezing shaded",
            List.of(
                Stream.concat(columns.get(0).stream(), columns.get(1).stream()).toList(),
                Stream.concat(columns.get(2).stream(), columns.get(3).stream()).toList())));
  }

  private static Result analyse(Bench bench, Method method, FreezingRecord record) {
    return bench.run(method.steps + " | freeze-index gate=0", record.signal);
  }

  private static List<String> row(Bench bench, Method method, List<FreezingRecord> records) {
    double[][] indices = new double[records.size()][];
    bench
        .job()
        .forEach(
            indices.length,
            i -> indices[i] = analyse(bench, method, records.get(i)).index().only().toArray());
    List<BestThreshold> own =
        IntStream.range(0, indices.length)
            .mapToObj(i -> BestThreshold.of(indices[i], k -> records.get(i).frozen[k]))
            .toList();
    int length = indices[0].length;
    BestThreshold pooled =
        BestThreshold.of(
            Arrays.stream(indices).flatMapToDouble(Arrays::stream).toArray(),
            k -> records.get(k / length).frozen[k % length]);
    String means =
        Stream.<ToDoubleFunction<BestThreshold>>of(
                BestThreshold::sensitivity,
                BestThreshold::specificity,
                BestThreshold::accuracy,
                BestThreshold::balanced)
            .map(score -> tenths(Statistics.mean(own.stream().mapToDouble(score).toArray())))
            .collect(Collectors.joining(" / "));
    double deviation =
        Statistics.deviation(own.stream().mapToDouble(BestThreshold::balanced).toArray());
    return List.of(
        method.name,
        means,
        method.published,
        tenths(deviation),
        tenths(pooled.balanced()),
        tenths(pooled.threshold()));
  }

  private static String tenths(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  private static List<Panel> panels(Bench bench, Method method, FreezingRecord record) {
    Result result = analyse(bench, method, record);
    double[] index = result.index().only().toArray();
    Channel logarithm =
        Channel.of(method.name, "", Arrays.stream(index).map(Math::log10).toArray());
    double threshold = BestThreshold.of(index, k -> record.frozen[k]).threshold();
    return List.of(
        Panel.image(result.tfr()).withHeight(2),
        Panel.lines("log10 index, " + method.name, result.index().time(), List.of(logarithm))
            .withLevel("best threshold", Math.log10(threshold))
            .withEpisodes(record.episodes())
            .withHeight(1.5));
  }
}
