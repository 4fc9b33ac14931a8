package org.undula.standard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Selection;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** Ridges: their median frequencies, their lines where no TFR bears them, and ridges.csv. */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH - 4)
public final class RidgesKind extends StandardKind<Ridges> {

  /** For SciJava. */
  public RidgesKind() {
    super(Ridges.class, 30, "ridges.csv");
  }

  @Override
  public void measure(Ridges ridges, Selection selection, Measures into) {
    ridges.forEach(ridge -> into.put(ridge.name() + "_median_hz", median(ridge.frequency()), "Hz"));
  }

  @Override
  public List<Panel> panels(Ridges ridges, Selection selection) {
    Optional<Tfr> tfr = selection.main(Tfr.class);
    if (ridges.isEmpty() || (tfr.isPresent() && selection.related(ridges, tfr.get()))) {
      return List.of();
    }
    String signal =
        selection
            .signalBehind(ridges)
            .map(own -> String.join(", ", own.names()))
            .orElse("another signal");
    return List.of(
        Panel.lines(
                tfr.isEmpty() ? "Frequency" : "Ridges of " + signal,
                ridges.time(),
                ridges.list().stream()
                    .map(ridge -> ridge.frequency().withName(ridge.name()))
                    .toList())
            .withHeight(1.6)
            .withRole("ridges"));
  }

  @Override
  public void write(
      Selection.Entry<Ridges> entry, Selection selection, Path folder, SaveOptions options, Job job)
      throws IOException {
    CsvOutput.write(
        entry.data().time(),
        entry.data().channels(),
        ESTIMATE_DIGITS,
        folder.resolve(entry.fileName("ridges.csv")),
        job);
  }
}
