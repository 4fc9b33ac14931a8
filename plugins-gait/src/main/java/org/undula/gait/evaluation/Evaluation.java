package org.undula.gait.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.dsp.SignedRankTest;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.gait.model.Classifier;
import org.undula.gait.study.Trial;

/** The scores of several methods on the same subjects, as tables and a figure. */
public final class Evaluation {
  private static final int ROC_POINTS = 201;

  /** One method on one subject, or on all, and the rule by which it decided. */
  record Row(String method, String subject, String rule, Score score) {}

  private record Figured(String name, ToDoubleFunction<Score> value) {}

  private static final Figured ACCURACY =
      new Figured("accuracy", score -> score.points().accuracy());
  private static final Figured BALANCED =
      new Figured("balanced_accuracy", score -> score.points().balancedAccuracy());
  private static final Figured F1 = new Figured("f1", score -> score.points().f1());
  private static final List<Figured> COMPARED = List.of(ACCURACY, BALANCED, F1);

  private static final List<Figured> MEASURES =
      List.of(
          new Figured("sensitivity", score -> score.points().sensitivity()),
          new Figured("specificity", score -> score.points().specificity()),
          BALANCED,
          ACCURACY,
          new Figured("precision", score -> score.points().precision()),
          F1,
          new Figured("auc", score -> score.pointRoc().area()),
          new Figured("episodes_found", score -> (double) score.episodes().truePositives()),
          new Figured("episodes_missed", score -> (double) score.episodes().falseNegatives()),
          new Figured("episodes_false", score -> (double) score.episodes().falsePositives()),
          new Figured("episode_sensitivity", score -> score.episodes().sensitivity()),
          new Figured("episode_specificity", score -> score.episodes().specificity()),
          new Figured("episode_accuracy", score -> score.episodes().accuracy()),
          new Figured("episode_f1", score -> score.episodes().f1()),
          new Figured("episode_auc", score -> score.episodeRoc().area()),
          new Figured("median_onset_error_s", score -> median(score.onsetErrors())),
          new Figured("median_end_error_s", score -> median(score.endErrors())));

  /** For each method, a row for each subject, in the same order. */
  private final List<List<Row>> methods;

  private final List<Row> pooled;

  Evaluation(List<List<Row>> methods) {
    this.methods = methods;
    pooled =
        methods.stream()
            .map(
                rows ->
                    new Row(
                        rows.get(0).method,
                        "",
                        "",
                        Score.pooled(rows.stream().map(Row::score).toList())))
            .toList();
  }

  /** Scores named methods, each of which gives the classifier for a trial's indices. */
  public static Evaluation of(
      List<Trial> trials, Map<String, Function<Trial, Classifier>> methods) {
    List<List<Row>> rows = new ArrayList<>();
    methods.forEach(
        (method, classifier) ->
            rows.add(
                trials.stream()
                    .map(Trial::subject)
                    .distinct()
                    .map(
                        subject ->
                            new Row(
                                method,
                                subject,
                                "as the model decides",
                                Score.pooled(
                                    of(subject, trials)
                                        .map(trial -> Score.of(trial, 0, classifier.apply(trial)))
                                        .toList())))
                    .toList()));
    return new Evaluation(rows);
  }

  private static Stream<Trial> of(String subject, List<Trial> trials) {
    return trials.stream().filter(trial -> trial.subject().equals(subject));
  }

  private static double median(List<Double> values) {
    return Statistics.median(values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static double[] values(List<Row> rows, Figured measure) {
    return rows.stream().map(Row::score).mapToDouble(measure.value).toArray();
  }

  private static Table.Column text(String name, List<Row> rows, Function<Row, String> cell) {
    return Table.Column.ofText(name, rows.stream().map(cell).toList());
  }

  /** Returns a row for each method: all subjects' segments pooled, then means over the subjects. */
  public Table summary() {
    List<Table.Column> columns = new ArrayList<>(List.of(text("method", pooled, Row::method)));
    MEASURES.forEach(
        measure -> columns.add(Table.Column.ofNumbers(measure.name, values(pooled, measure))));
    COMPARED.forEach(
        measure ->
            columns.add(
                Table.Column.ofNumbers(
                    "mean_" + measure.name,
                    methods.stream()
                        .mapToDouble(rows -> Statistics.mean(values(rows, measure)))
                        .toArray())));
    columns.add(
        agreement(
            "icc_percent", each -> new double[] {each.labelledPercent(), each.detectedPercent()}));
    columns.add(
        agreement(
            "icc_episodes",
            each -> new double[] {each.labelledEpisodes(), each.detectedEpisodes()}));
    return Table.of("summary", columns).asSummary();
  }

  /** Returns a row for each method and subject. */
  public Table subjects() {
    List<Row> rows = methods.stream().flatMap(List::stream).toList();
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(text("method", rows, Row::method), text("subject", rows, Row::subject)));
    MEASURES.forEach(
        measure -> columns.add(Table.Column.ofNumbers(measure.name, values(rows, measure))));
    columns.add(text("positive_where", rows, Row::rule));
    return Table.of("subjects", columns);
  }

  /** Returns a paired test over the subjects for each measure and pair of methods. */
  Table comparisons() {
    record Comparison(
        String measure, String first, String second, double median, SignedRankTest test) {}
    List<Comparison> rows = new ArrayList<>();
    for (Figured measure : COMPARED) {
      for (int a = 0; a < methods.size(); a++) {
        for (int b = a + 1; b < methods.size(); b++) {
          double[] differences = values(methods.get(a), measure);
          double[] second = values(methods.get(b), measure);
          Arrays.setAll(differences, subject -> differences[subject] - second[subject]);
          rows.add(
              new Comparison(
                  measure.name,
                  pooled.get(a).method,
                  pooled.get(b).method,
                  Statistics.median(differences),
                  SignedRankTest.of(differences)));
        }
      }
    }
    double testsPerMeasure = rows.size() / (double) COMPARED.size();
    return Table.of(
        "comparisons",
        List.of(
            Table.Column.ofText("measure", rows.stream().map(Comparison::measure).toList()),
            Table.Column.ofText("first", rows.stream().map(Comparison::first).toList()),
            Table.Column.ofText("second", rows.stream().map(Comparison::second).toList()),
            Table.Column.ofNumbers(
                "median_difference", rows.stream().mapToDouble(Comparison::median).toArray()),
            Table.Column.ofNumbers(
                "subjects_differing", rows.stream().mapToDouble(row -> row.test.pairs()).toArray()),
            Table.Column.ofNumbers("p", rows.stream().mapToDouble(row -> row.test.p()).toArray()),
            Table.Column.ofNumbers(
                "p_bonferroni",
                rows.stream()
                    .mapToDouble(row -> Math.min(1, row.test.p() * testsPerMeasure))
                    .toArray())));
  }

  private static double[] falsePositiveRates() {
    return IntStream.range(0, ROC_POINTS).mapToDouble(i -> i / (ROC_POINTS - 1.0)).toArray();
  }

  private List<Channel> curves(Function<Score, Roc> level, String suffix) {
    return pooled.stream()
        .map(
            row ->
                Channel.of(
                    row.method + suffix,
                    "",
                    Arrays.stream(falsePositiveRates())
                        .map(level.apply(row.score)::sensitivityAt)
                        .toArray()))
        .toList();
  }

  /**
   * Returns each method's sensitivity at evenly spaced false positive rates, point by point and by
   * episode.
   */
  Table roc() {
    return Table.of(
        "roc",
        Stream.concat(
                Stream.of(Table.Column.ofNumbers("false_positive_rate", falsePositiveRates())),
                Stream.concat(
                        curves(Score::pointRoc, "").stream(),
                        curves(Score::episodeRoc, " by episode").stream())
                    .map(curve -> Table.Column.ofNumbers(curve.name(), curve.toArray())))
            .toList());
  }

  /** Returns the pooled ROC curves. */
  public Figure figure() {
    Channel rates = Channel.of("1 - specificity", "", falsePositiveRates());
    return Figure.of(
        "ROC, subjects pooled",
        List.of(
            Panel.curves("Sensitivity, point by point", rates, curves(Score::pointRoc, ""))
                .withRange(0, 1.02)
                .withHeight(3),
            Panel.curves("Sensitivity, by episode", rates, curves(Score::episodeRoc, ""))
                .withRange(0, 1.02)
                .withHeight(3)));
  }

  private Table.Column agreement(String name, Function<Score.Burden, double[]> ratings) {
    return Table.Column.ofNumbers(
        name,
        pooled.stream()
            .mapToDouble(
                row ->
                    IntraclassCorrelation.of(
                        row.score.recordings().stream()
                            .filter(each -> !Double.isNaN(each.labelledPercent()))
                            .map(ratings)
                            .toList()))
            .toArray());
  }

  /** Returns a row for each method and recording. */
  public Table trials(List<Trial> trials) {
    List<Row> rows = methods.stream().flatMap(List::stream).toList();
    List<Row> repeated =
        rows.stream()
            .flatMap(row -> Collections.nCopies(row.score.recordings().size(), row).stream())
            .toList();
    List<Score.Burden> all = rows.stream().flatMap(row -> row.score.recordings().stream()).toList();
    return Table.of(
        "trials",
        List.of(
            text("method", repeated, Row::method),
            text("subject", repeated, Row::subject),
            Table.Column.ofText(
                "file",
                rows.stream().flatMap(row -> of(row.subject, trials).map(Trial::file)).toList()),
            Table.Column.ofNumbers(
                "labelled_percent",
                all.stream().mapToDouble(Score.Burden::labelledPercent).toArray()),
            Table.Column.ofNumbers(
                "detected_percent",
                all.stream().mapToDouble(Score.Burden::detectedPercent).toArray()),
            Table.Column.ofNumbers(
                "labelled_episodes",
                all.stream().mapToDouble(Score.Burden::labelledEpisodes).toArray()),
            Table.Column.ofNumbers(
                "detected_episodes",
                all.stream().mapToDouble(Score.Burden::detectedEpisodes).toArray())));
  }
}
