package org.undula.fiji.results;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.batch.Batch;
import org.undula.batch.BatchReport;
import org.undula.experiment.Conditions;
import org.undula.figure.Figure;
import org.undula.fiji.history.ReadFields;
import org.undula.fiji.window.Presenter;
import org.undula.fiji.window.Tables;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.report.Narrative;

/** Does what the command line's {@code run --study --by} does. */
@Plugin(
    type = Command.class,
    name = "compare-conditions",
    label = "Compare conditions",
    menuPath = PipelineCommand.MENU + "Compare Conditions...",
    description =
        "Runs a recipe on the recordings of an experiment, and tells whether the conditions differ, with each dish or animal as one replicate.")
public final class CompareConditions extends PipelineCommand {
  @Parameter(
      label = "Table of recordings",
      description =
          "A CSV file with the columns file and condition. Leave it empty to fill one in by hand.",
      required = false)
  private @Nullable File table;

  @Parameter(
      label = "Edit the table first",
      description = "Shows the table for you to change.",
      persist = false)
  private boolean edit;

  @Parameter(
      label = "Design",
      description =
          "A table that labels the members within each recording, or a plate's layout. It may stay empty.",
      required = false,
      persist = false)
  private @Nullable File design;

  @Parameter(label = "Compare by", description = "The column that names the conditions.")
  private String by = StudyEditor.CONDITION;

  @Parameter(
      label = "Replicate",
      description =
          "The column that names each dish or animal, or member if each member is one. Leave it empty if each file is one.",
      required = false,
      persist = false)
  private String replicate = "";

  @Parameter(
      label = "Control",
      description = "Leave it empty for the first condition.",
      required = false,
      persist = false)
  private String control = "";

  @Parameter(
      label = "Measures",
      description = "Those to show, with commas between. Leave it empty for the main ones.",
      required = false,
      persist = false)
  private String measure = "";

  @Parameter(
      label = "Other options",
      description = ReadFields.MORE_HELP,
      required = false,
      persist = false)
  private String reading = "";

  @Parameter(
      label = "Folder for the results",
      description = "Each recording gets a folder within it.",
      style = "directory")
  private File output;

  /** For SciJava. */
  public CompareConditions() {}

  @Override
  protected void compute(Job job) {
    ReadOptions options = ReadFields.options("", OptionalDouble.empty(), "", reading);
    Batch batch =
        new Batch(undula(), pipeline())
            .reading(
                given(design)
                    .map(file -> options.with(ReadSetting.DESIGN, file.toString()))
                    .orElse(options));
    Path study = study();
    BatchReport report =
        batch
            .comparing(
                Conditions.of(
                    Map.of(
                        "by", by, "replicate", replicate, "control", control, "measure", measure)))
            .runStudy(study, List.of(), output.toPath(), job);
    report.problems().forEach(job::warn);
    job.note(report.toString());
    Tables.show("Summary of " + study.getFileName(), report.summary());
    report.comparison().ifPresent(comparison -> show(comparison, job));
    job.note("The results are in " + output + ".");
  }

  /** Returns the table, after the user has filled it in if need be. A macro then just names it. */
  private Path study() {
    Optional<Path> named = given(table);
    if (named.isPresent() && !(edit && isInteractive())) {
      return named.get();
    }
    if (!isInteractive()) {
      throw new UndulaException(
          "There is no table of recordings. Name one, as in table=[study.csv].");
    }
    Path file = named.orElse(output.toPath().resolve("recordings.csv"));
    if (StudyEditor.edit(file).contains(StudyEditor.REPLICATE) && replicate.isBlank()) {
      info().parameter("replicate").set(this, StudyEditor.REPLICATE);
    }
    info().parameter("table").set(this, file.toString());
    info().parameter("edit").set(this, "false");
    return file;
  }

  private static Optional<Path> given(@Nullable File file) {
    return Optional.ofNullable(file).filter(any -> !any.getPath().isBlank()).map(File::toPath);
  }

  private void show(Result comparison, Job job) {
    Narrative.of(comparison, undula()).results().forEach(job::note);
    Tables.show("Groups by " + by, comparison.table("groups"));
    Tables.show("Contrasts by " + by, comparison.table("contrasts"));
    Presenter.open(
        new ImagePlus(
            Presenter.freeTitle("Comparison by " + by),
            undula().draw(Figure.of(comparison), job.silent())));
  }
}
