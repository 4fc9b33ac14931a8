package org.example.peaks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** Tells Undula how to measure, list, draw and save {@link Peaks}. */
@Plugin(type = DataKind.class)
public final class PeaksKind extends DataKind<Peaks> {
  private static final String FILE = "peaks.csv";
  private static final String INTERVAL = "peak_interval_s";

  /** SciJava needs a constructor without arguments. */
  public PeaksKind() {
    super(Peaks.class, FILE);
  }

  @Override
  public void measure(Peaks peaks, Selection selection, Measures into) {
    into.put("peaks", peaks.seconds().size(), "");
    into.put(INTERVAL, peaks.intervalSeconds(), "s");
  }

  @Override
  public Optional<Table> table(Peaks peaks) {
    return Optional.of(
        Table.of(
            "peaks",
            List.of(
                Table.Column.ofNumbers("time_s", array(peaks.seconds())).withUnit("s"),
                Table.Column.ofNumbers("height", array(peaks.heights())).withUnit(peaks.unit()))));
  }

  @Override
  public void write(
      Selection.Entry<Peaks> entry, Selection selection, Path folder, SaveOptions options, Job job)
      throws IOException {
    CsvOutput.write(table(entry.data()).orElseThrow(), folder.resolve(entry.fileName(FILE)));
  }

  @Override
  public List<Panel> panels(Peaks peaks, Selection selection) {
    return peaks.heights().isEmpty()
        ? List.of()
        : List.of(
            Panel.histogram("Peaks", Channel.of("Height", peaks.unit(), array(peaks.heights()))));
  }

  @Override
  public Panel mark(Peaks peaks, Panel panel) {
    return panel.role().equals("signal") ? panel.withMarks("peaks", array(peaks.seconds())) : panel;
  }

  @Override
  public List<Panel> groupPanels(Table members) {
    double[] intervals =
        Arrays.stream(members.column(INTERVAL).toArray()).filter(Double::isFinite).toArray();
    return intervals.length == 0
        ? List.of()
        : List.of(Panel.histogram("Members", Channel.of("Time between peaks", "s", intervals)));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
