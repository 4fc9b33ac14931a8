package org.undula.fiji.results;

import java.io.File;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.batch.Batch;
import org.undula.batch.BatchReport;
import org.undula.data.Data;
import org.undula.fiji.history.ReadFields;
import org.undula.fiji.window.Tables;
import org.undula.pipeline.Pipeline;
import org.undula.read.DataReader;
import org.undula.read.ReadOptions;

/** Does what the command line's {@code run} does. */
@Plugin(
    type = Command.class,
    name = "run-on-files",
    label = "Run pipeline on files",
    menuPath = PipelineCommand.MENU + "Run Pipeline on Files...",
    description =
        "Runs a pipeline on a recording or on all in a folder, and writes the results. With a folder, it goes on past a bad file and skips those that are done.")
public final class RunOnFiles extends PipelineCommand {
  @Parameter(
      label = "Recording or folder",
      description = "One file, or a folder of them.",
      style = "both")
  private File input;

  @Parameter(
      label = "Folder for the results",
      description = "With several recordings, each gets a folder within it.",
      style = "directory")
  private File output;

  @Parameter(
      label = "Channels",
      description = ReadFields.CHANNEL_HELP,
      required = false,
      persist = false)
  private String channel = "";

  @Parameter(
      label = "Sample rate (Hz)",
      description = "With auto, each file's own.",
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  @Parameter(label = "Unit", description = ReadFields.UNIT_HELP, required = false, persist = false)
  private String unit = "";

  @Parameter(
      label = "Other options",
      description = ReadFields.MORE_HELP,
      required = false,
      persist = false)
  private String reading = "";

  @Parameter(label = "TFR as CSV too", description = "Also writes tfr.csv, which can be large.")
  private boolean csv;

  /** For SciJava. */
  public RunOnFiles() {}

  @Override
  protected void compute(Job job) {
    ReadOptions options = ReadFields.options(channel, number("rate"), unit, reading);
    if (input.isDirectory() && DataReader.of(input.toPath()).isEmpty()) {
      BatchReport report =
          new Batch(undula(), pipeline())
              .reading(options)
              .saving(SaveResults.options(csv))
              .run(List.of(input.toPath()), output.toPath(), job);
      report.problems().forEach(job::warn);
      job.note(report.toString());
      Tables.show("Summary of " + input.getName(), report.summary());
    } else {
      Pipeline steps = pipeline();
      Result result =
          undula()
              .run(
                  steps,
                  job.part(0.1, 0.8),
                  undula().read(input.toPath(), options, job.part(0, 0.1)).toArray(Data[]::new));
      undula().save(result, output.toPath(), SaveResults.options(csv), job.part(0.8, 1));
    }
    job.note("The results are in " + output + ".");
  }
}
