package org.undula.io.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Members;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.data.DataNames;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.figure.Figure;
import org.undula.kind.DataKind;
import org.undula.kind.Shown;
import org.undula.store.ResultFolder;
import org.undula.write.CsvOutput;
import org.undula.write.FileNames;
import org.undula.write.ResultWriter;
import org.undula.write.SaveOptions;

/**
 * Has each result's kinds write its files, and writes the tables and the pipeline as it was used.
 */
@Plugin(type = ResultWriter.class, priority = Priority.HIGH)
public final class KindWriter implements ResultWriter {
  /** No table takes these names, even in a run that has no such result. */
  private static final List<String> RESERVED =
      List.of("signal", "components", "component-details", "ridges", "index", "episodes", "tfr");

  /** For SciJava. */
  public KindWriter() {}

  @Override
  public void write(Result result, Path folder, SaveOptions options, Job job) throws IOException {
    Files.writeString(
        folder.resolve(ResultFolder.PIPELINE_FILE),
        ResultFolder.PIPELINE_HEADING + result.pipelineAsUsed().toYaml());
    Selection selection = Selection.of(result);
    List<Shown<?>> all = Shown.all(selection);
    List<String> taken = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Shown<?> shown = all.get(i);
      shown.write(
          shown.entry().name(),
          folder,
          options,
          job.part(i / (double) all.size(), (i + 1.0) / all.size()));
      shown.kind().files().forEach(name -> taken.add(shown.entry().fileName(name)));
      RESERVED.forEach(name -> taken.add(shown.entry().fileName(name + ".csv")));
    }
    selection.all(Members.class).forEach(entry -> taken.add(entry.fileName(StudyWriter.READOUTS)));
    FileNames names = new FileNames(taken);
    for (Shown<?> shown : all) {
      Table table = shown.kind().files().isEmpty() ? shown.table().orElse(null) : null;
      if (table != null) {
        CsvOutput.write(
            table, folder.resolve(names.next(shown.entry().fileName(table.name()), ".csv")));
      }
    }
    if (options.wants(SaveOptions.TFR_CSV)
        && selection.all(Tfr.class).isEmpty()
        && result.find(Members.class).isEmpty()) {
      job.warn("There is no tfr.csv, because no step gives a TFR. Add a transform such as stft.");
    }
    noteUnsaved(result, job);
  }

  /** Says so if the steps end with data that no plugin knows how to save. */
  static void noteUnsaved(Result result, Job job) {
    if (result.steps().isEmpty()) {
      return;
    }
    StepRecord last = result.steps().get(result.steps().size() - 1);
    last.outputs().stream()
        .limit(1)
        .filter(data -> !(data instanceof Members || data instanceof Figure))
        .filter(data -> DataKind.of(data.getClass()).isEmpty())
        .forEach(
            data ->
                job.note(
                    last.name()
                        + " gave "
                        + DataNames.of(data.getClass())
                        + ", which is not among these files, because its plugin declares no kind for it."));
  }
}
