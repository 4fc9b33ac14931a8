package org.undula.gait.freezing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.gait.episode.Detection;
import org.undula.gait.evaluation.Evaluation;
import org.undula.gait.model.Classifier;
import org.undula.gait.model.Examples;
import org.undula.gait.model.GaitModel;
import org.undula.gait.model.LogisticFit;
import org.undula.gait.model.Origin;
import org.undula.gait.model.Weighting;
import org.undula.gait.study.StudyOperator;
import org.undula.gait.study.Trial;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;

/** Adapts a shipped model of freezing to a laboratory's own labelled trials. */
@Plugin(
    type = Measure.class,
    name = "freezing-fit",
    label = "Adapt the freezing model",
    menuPath = Recipe.MOVEMENT + "Adapt the Freezing Model...",
    description =
        "Adapts a shipped model of freezing to your protocol from a few labelled trials, saves it for the recipe freezing, and says how well it and the shipped model do on people who were left out.")
public final class FreezingFitOperator extends StudyOperator {
  /** Over the number of subjects, it is the penalty for leaving the shipped model. */
  private static final double TRUST = 0.2;

  @Parameter(
      label = "Model file to write",
      style = "save",
      description = "Give it to the recipe freezing as its model.")
  private @Nullable File model;

  @Parameter(
      label = "Model to start from",
      choices = {
        "walking-ankle",
        "walking-thigh",
        "walking-trunk",
        "turning-ankle",
        "turning-ankle-gyro",
        "walking-ankle-axis",
        "walking-thigh-axis",
        "walking-trunk-axis",
        "turning-ankle-axis"
      },
      description =
          "The shipped model nearest to your protocol and to the place of your lowest sensor. gyro also uses a gyroscope, and axis is for a single axis.")
  private String from = "walking-ankle";

  @Parameter(type = ItemIO.OUTPUT)
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT)
  private Table subjects;

  @Parameter(type = ItemIO.OUTPUT)
  private Table perTrial;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public FreezingFitOperator() {}

  @Override
  public void describe(Account account) {
    double[] balanced = account.run().table("summary").column("balanced_accuracy").toArray();
    account.result(
        String.format(
            Locale.ROOT,
            "On what was left out of the fit, the adapted model scores %.1f%% and the shipped %s scores %.1f%%, as the mean of sensitivity and specificity. Guessing scores 50%%.",
            100 * balanced[0],
            from,
            100 * balanced[1]));
    account.method(
        "The logistic regression "
            + from
            + " was refitted to the labelled trials, and held near its shipped weights. It was scored on each person in turn, or on each recording of a single person, after a fit to the others.");
  }

  @Override
  protected void compute(Job job) {
    if (model == null) {
      throw new UndulaException(
          "There is no file to write the model to. Name one, as in model=ours.txt.");
    }
    Path file = model.toPath();
    GaitModel.requireWritable(file);
    GaitModel start = FreezingModel.shipped(from).orElseThrow().fitted();
    List<Trial> trials = trials(List.of(start.steps()), start.names(), job.part(0, 0.9));
    new Examples(trials, 0).requireBothClasses("The study");
    if (trials.size() < 2) {
      throw new UndulaException(
          "The study has one recording, so none is left to try the model on. Add recordings, best of other people.");
    }
    boolean onePerson = people(trials) == 1;
    Function<Trial, String> unit = onePerson ? Trial::file : Trial::subject;
    Map<String, Classifier> without = new HashMap<>();
    for (String left : trials.stream().map(unit).distinct().toList()) {
      job.checkCancelled();
      without.put(
          left, adapted(start, trials.stream().filter(t -> !unit.apply(t).equals(left)).toList()));
    }
    Map<String, Function<Trial, Classifier>> methods = new LinkedHashMap<>();
    methods.put("adapted", trial -> Objects.requireNonNull(without.get(unit.apply(trial))));
    methods.put(from, trial -> start.classifier());
    Evaluation evaluation = Evaluation.of(trials, methods);
    summary = evaluation.summary();
    subjects = evaluation.subjects();
    perTrial = evaluation.trials(trials);
    figure = evaluation.figure();

    Classifier classifier = adapted(start, trials);
    Origin origin = Origin.of(trials, classifier, "adapted from " + from);
    boolean replaces = Files.exists(file);
    new GaitModel(
            start.steps(),
            start.names(),
            segmentSeconds(),
            classifier,
            start.event(),
            GaitModel.VERSION,
            origin.widenedTo(start.origin()))
        .save(file);
    job.note("The model is saved as " + file + (replaces ? ", in place of the earlier one." : "."));
    judge(onePerson, job);
    job.note(Detection.CAUTION);
  }

  private static long people(List<Trial> trials) {
    return trials.stream().map(Trial::subject).distinct().count();
  }

  /** Trials of one class only say nothing of the border between the two. */
  private static Classifier adapted(GaitModel start, List<Trial> trials) {
    Examples examples = new Examples(trials, 0);
    return examples.hasBothClasses()
        ? LogisticFit.from(
            start.classifier(),
            examples,
            Weighting.BALANCED.weights(trials),
            TRUST / people(trials))
        : start.classifier();
  }

  private void judge(boolean onePerson, Job job) {
    double[] balanced = summary.column("balanced_accuracy").toArray();
    job.note(
        String.format(
            Locale.ROOT,
            "With each %s left out, the mean of sensitivity and specificity is %.1f%% for the adapted model and %.1f%% for %s.",
            onePerson ? "recording" : "person",
            100 * balanced[0],
            100 * balanced[1],
            from));
    if (balanced[0] < balanced[1]) {
      job.warn(
          "The adapted model does worse than the shipped one on what was left out. Keep the shipped model, or label more people.");
    }
    if (onePerson) {
      job.warn(
          "All recordings are of one person, so these figures say nothing of other people. Add some if the model is meant for them.");
    }
  }
}
