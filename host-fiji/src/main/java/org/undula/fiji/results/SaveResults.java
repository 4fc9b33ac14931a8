package org.undula.fiji.results;

import java.io.File;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.fiji.window.Content;
import org.undula.write.SaveOptions;

/** Writes the files that the command line writes. */
@Plugin(
    type = Command.class,
    name = "save-results",
    label = "Save results",
    menuPath = ResultCommand.MENU + "Save Results and Report...",
    description =
        "Writes the results behind the active window as CSV and TIFF files, with a figure and a report.")
public final class SaveResults extends ResultCommand {
  @Parameter(label = "Folder", description = "Where the files go.", style = "directory")
  private File folder;

  @Parameter(label = "TFR as CSV too", description = "Also writes tfr.csv, which can be large.")
  private boolean csv;

  /** For SciJava. */
  public SaveResults() {}

  static SaveOptions options(boolean tfrAsCsv) {
    return tfrAsCsv ? SaveOptions.defaults().with(SaveOptions.TFR_CSV) : SaveOptions.defaults();
  }

  @Override
  protected void compute(Job job) {
    undula().save(Content.active().historyNow(job).toResult(), folder.toPath(), options(csv), job);
    job.note("The results are in " + folder + ".");
  }
}
