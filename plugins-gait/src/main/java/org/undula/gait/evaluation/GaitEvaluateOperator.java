package org.undula.gait.evaluation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.gait.episode.Detection;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.gait.model.Classifier;
import org.undula.gait.model.FittingOperator;
import org.undula.gait.study.Features;
import org.undula.gait.study.Trial;
import org.undula.operator.Measure;

/** Scores and compares methods on a labelled study. */
@Plugin(
    type = Measure.class,
    name = "gait-evaluate",
    label = "Evaluate on labelled recordings",
    menuPath = Measure.MENU + "Evaluate Gait Detection...",
    description =
        "Scores recipes and indices against your labels, point by point and by episode, and compares them with paired Wilcoxon tests. A threshold or SVM is fitted anew without each subject in turn.")
public final class GaitEvaluateOperator extends FittingOperator {
  @Parameter(
      label = "Methods",
      description =
          "Recipes or steps, with semicolons between, as in walking; shw; sst-wsi | entropy-ratio.")
  private String methods = "walking";

  @Parameter(
      label = "Fit",
      choices = {AUTO, "always", "never"},
      description =
          "Automatic: a method that finds episodes is scored as it is, and a classifier is fitted to one that gives only indices. With never, an index decides by the threshold that it comes with.")
  private String fit = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT)
  private Table subjects;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Table comparisons;

  @Parameter(type = ItemIO.OUTPUT)
  private Table roc;

  @Parameter(type = ItemIO.OUTPUT)
  private Table perTrial;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public GaitEvaluateOperator() {}

  @Override
  protected void compute(Job job) {
    List<String> names =
        Arrays.stream(methods.split(";", -1))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new UndulaException("methods is empty. Name at least one, such as walking.");
    }
    List<Trial> trials = trials(names.stream().map(undula()::pipeline).toList(), job.part(0, 0.8));
    List<String> people = trials.stream().map(Trial::subject).distinct().toList();
    Evaluation.Row[][] rows = new Evaluation.Row[names.size()][people.size()];
    job.part(0.8, 1)
        .forEach(
            names.size() * people.size(),
            task -> {
              int method = task / people.size();
              int person = task % people.size();
              rows[method][person] =
                  evaluate(trials, method, names.get(method), people.get(person));
            });
    Evaluation evaluation = new Evaluation(Arrays.stream(rows).map(List::of).toList());
    summary = evaluation.summary();
    subjects = evaluation.subjects();
    comparisons = names.size() > 1 ? evaluation.comparisons() : null;
    roc = evaluation.roc();
    perTrial = evaluation.trials(trials);
    figure = evaluation.figure();
    job.note(Detection.CAUTION);
    if (names.size() > 1 && people.size() < 6) {
      job.note("With fewer than 6 subjects, no paired test can reach p < 0.05.");
    }
  }

  private Evaluation.Row evaluate(List<Trial> trials, int method, String name, String subject) {
    List<Trial> own = trials.stream().filter(trial -> trial.subject().equals(subject)).toList();
    Features kind = own.get(0).features(method);
    if (fit.equals("never") || (fit.equals(AUTO) && kind.decides())) {
      if (!kind.decides() && kind.threshold().isEmpty()) {
        throw new UndulaException(
            "\""
                + name
                + "\" comes with no threshold. End it with episodes threshold=..., or let one be fitted.");
      }
      return new Evaluation.Row(
          name,
          subject,
          "as the method decides",
          Score.pooled(own.stream().map(trial -> asItIs(trial, method)).toList()));
    }
    List<Trial> others = trials.stream().filter(trial -> !trial.subject().equals(subject)).toList();
    if (others.isEmpty()) {
      throw new UndulaException(
          "The study has one subject, so none is left to fit \""
              + name
              + "\" on. Add subjects, or set fit=never.");
    }
    Classifier classifier = fit(others, method, "Without subject " + subject + ", the study");
    return new Evaluation.Row(
        name,
        subject,
        classifier.describe(kind.names()),
        Score.pooled(own.stream().map(trial -> Score.of(trial, method, classifier)).toList()));
  }

  /** The score is how far the last index lies beyond its threshold. */
  private static Score asItIs(Trial trial, int method) {
    Features features = trial.features(method);
    int last = features.names().size() - 1;
    double sign =
        last >= 0 && features.names().get(last).equals(ThresholdDetector.FALLING_INDEX) ? -1 : 1;
    return Score.of(
        trial,
        segment ->
            last < 0
                ? Double.NaN
                : sign * (features.at(segment)[last] - features.threshold().orElse(0)),
        features.decides() ? features::decision : null);
  }
}
