package org.undula.gait.model;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        "Fits a threshold or a support vector machine to any indices on all of your labelled recordings, and saves it as a text file for gait-classify. To learn how well it does on other people, use gait-evaluate.")
public final class GaitFitOperator extends FittingOperator {
  @Parameter(
      label = "Indices",
      style = PIPELINE,
      description = "Steps that give one or more indices. The first channel of each is used.")
  private String indices = "sst-wsi | entropy-ratio";

  @Parameter(
      label = "Model file to write",
      description = "Where the fitted model is saved.",
      style = "save")
  private @Nullable File model;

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
    Path file = model.toPath();
    GaitModel.requireWritable(file);
    Pipeline steps = Pipeline.parse(indices);
    GaitModel.requireOnlyComputing(steps, undula(), 0);
    List<Trial> trials = trials(List.of(steps), job.part(0, 0.9));
    List<String> names = trials.get(0).features(0).names();
    Classifier classifier = fit(trials, 0, "The study");
    job.checkCancelled();
    boolean replaces = Files.exists(file);
    new GaitModel(steps, names, segmentSeconds(), classifier).save(file);
    job.note("The model is saved as " + file + (replaces ? ", in place of the earlier one." : "."));
    fitted =
        Table.of(
            "model",
            List.of(
                Table.Column.ofText("file", List.of(file.toString())),
                Table.Column.ofText("positive_where", List.of(classifier.describe(names))),
                Table.Column.ofNumbers(
                    "subjects", (double) trials.stream().map(Trial::subject).distinct().count()),
                Table.Column.ofNumbers("recordings", trials.size())));
  }
}
