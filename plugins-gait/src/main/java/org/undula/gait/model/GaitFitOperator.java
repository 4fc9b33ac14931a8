package org.undula.gait.model;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Table;
import org.undula.gait.study.Trial;
import org.undula.operator.Measure;
import org.undula.pipeline.Pipeline;

/** Fits a model to all subjects and saves it. */
@Plugin(
    type = Measure.class,
    name = "gait-fit",
    label = "Fit a gait model",
    menuPath = Measure.MENU + "Fit Gait Model...",
    description =
        "Fits a threshold, a support vector machine or a logistic regression to any indices on all of your labelled recordings, and saves it as a text file for gait-classify. To learn how well it does on other people, use gait-evaluate.")
public final class GaitFitOperator extends FittingOperator {
  private static final int MOST_FOLDS = 10;

  @Parameter(
      label = "Indices",
      style = PIPELINE,
      description =
          "Steps that give one or more indices. The first channel of each is used, unless channels names others.")
  private String indices = "sst-wsi | entropy-ratio";

  @Parameter(
      label = "Model file to write",
      description = "Where the fitted model is saved.",
      style = "save")
  private @Nullable File model;

  @Parameter(
      label = "Event",
      description =
          "One word for what the positive labels mark, such as walking or freezing. It is saved in the model. Automatic: one of these two if all positive labels speak of it.")
  private String event = AUTO;

  @Parameter(
      label = "Channels of the indices",
      required = false,
      description = "Names with commas between, for steps that give several channels.")
  private @Nullable String channels = "";

  @Parameter(
      label = "Source of the data",
      required = false,
      description = "A few words on the people and the protocol. They are saved in the model.")
  private @Nullable String source = "";

  @Parameter(
      label = "Folder for models with a subject left out",
      required = false,
      style = "directory",
      description =
          "If it is given, a model is also fitted without each subject, and saved there under that subject's name. Of more than ten subjects, a tenth is left out at a time.")
  private @Nullable File without;

  @Parameter(type = ItemIO.OUTPUT)
  private Table fitted;

  /** For SciJava. */
  public GaitFitOperator() {}

  @Override
  protected void compute(Job job) {
    if (model == null) {
      throw new UndulaException(
          "There is no file to write the model to. Name one, as in model=walking.txt.");
    }
    String finds = event(job);
    Path file = model.toPath();
    GaitModel.requireWritable(file);
    Pipeline steps = GaitModel.pinned(Pipeline.parse(indices), undula());
    GaitModel.requireOnlyComputing(steps, undula(), 0);
    List<Trial> trials = trials(List.of(steps), named(), job.part(0, 0.9));
    List<String> names = trials.get(0).features(0).names();
    Classifier classifier = fit(trials, 0, "The study");
    job.checkCancelled();
    boolean replaces = Files.exists(file);
    describe(steps, trials, classifier, finds).save(file);
    if (without != null) {
      saveWithoutEach(without.toPath(), steps, trials, finds, job.part(0.9, 1));
    }
    job.note("The model is saved as " + file + (replaces ? ", in place of the earlier one." : "."));
    fitted =
        Table.of(
            "model",
            List.of(
                Table.Column.ofText("file", List.of(file.toString())),
                Table.Column.ofText("positive_where", List.of(classifier.describe(names))),
                Table.Column.ofNumbers(
                    "subjects", (double) trials.stream().map(Trial::subject).distinct().count()),
                Table.Column.ofNumbers("recordings", trials.size()),
                Table.Column.ofText("event", List.of(finds))));
  }

  private List<String> named() {
    return channels == null || channels.isBlank()
        ? List.of()
        : Arrays.stream(channels.split(",", -1)).map(String::strip).distinct().toList();
  }

  /** A model that needs nothing of the newest format keeps the one that older releases read. */
  private GaitModel describe(
      Pipeline steps, List<Trial> trials, Classifier classifier, String finds) {
    String words = source == null ? "" : source.strip();
    boolean plain = named().isEmpty() && words.isEmpty() && !isLogistic();
    return new GaitModel(
        steps,
        trials.get(0).features(0).names(),
        segmentSeconds(),
        classifier,
        finds,
        plain ? GaitModel.PLAIN_VERSION : GaitModel.VERSION,
        plain ? Origin.UNKNOWN : Origin.of(trials, classifier, words));
  }

  private void saveWithoutEach(
      Path folder, Pipeline steps, List<Trial> trials, String finds, Job job) {
    List<String> subjects = trials.stream().map(Trial::subject).distinct().toList();
    List<Path> files =
        subjects.stream()
            .map(subject -> folder.resolve(subject.replaceAll("[^\\p{L}\\p{N}-]", "_") + ".txt"))
            .toList();
    if (Set.copyOf(files).size() < files.size()) {
      throw new UndulaException(
          "Two subjects' names differ only in signs that a file's name cannot hold. Rename one.");
    }
    files.forEach(GaitModel::requireWritable);
    int folds = Math.min(MOST_FOLDS, subjects.size());
    job.forEach(
        folds,
        fold -> {
          List<Trial> others =
              trials.stream()
                  .filter(trial -> subjects.indexOf(trial.subject()) % folds != fold)
                  .toList();
          Classifier classifier =
              fit(others, 0, "Without subject " + subjects.get(fold) + ", the study");
          GaitModel spared = describe(steps, others, classifier, finds);
          for (int subject = fold; subject < subjects.size(); subject += folds) {
            spared.save(files.get(subject));
          }
        });
  }

  private String event(Job job) {
    String word = event.strip().toLowerCase(Locale.ROOT);
    if (word.equals(AUTO)) {
      word =
          allLabelsMatch(".*(walk|stairs).*")
              ? "walking"
              : allLabelsMatch(".*(freez|frozen).*|fog") ? "freezing" : GaitModel.UNSTATED;
      recordUsed("event", word);
      if (word.equals(GaitModel.UNSTATED)) {
        job.warn(
            "The labels do not say what the model finds, so nothing will stop it being used for another event. Set event, as in event=freezing.");
      }
    }
    if (!GaitModel.EVENT.matcher(word).matches()) {
      throw new UndulaException(
          "event is '" + event + "'. Give one word of up to 40 letters, such as freezing.");
    }
    return word;
  }

  private boolean allLabelsMatch(String regex) {
    return Arrays.stream(positiveLabels().toLowerCase(Locale.ROOT).split(",", -1))
        .map(String::strip)
        .allMatch(
            label ->
                label.matches(regex) && !label.matches("(no|not|non)[^a-z]?(walk|freez|frozen).*"));
  }
}
