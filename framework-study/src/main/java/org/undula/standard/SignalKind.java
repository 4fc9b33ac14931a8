package org.undula.standard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** A signal: its length and rate, a panel for each channel or unit, and signal.csv. */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH)
public final class SignalKind extends StandardKind<Signal> {
  private static final int MAX_SIGNAL_PANELS = 4;

  /** A signal with more values is written only if it is what the pipeline ends with. */
  private static final long MAX_COPIED_VALUES = 5_000_000;

  /** For SciJava. */
  public SignalKind() {
    super(Signal.class, 10, "signal.csv");
  }

  /** These describe the recording, and so the first signal of the run. */
  @Override
  public void measure(Signal last, Selection selection, Measures into) {
    Result result = selection.result();
    Signal first =
        Stream.concat(result.inputs().stream(), result.all(Signal.class).stream())
            .filter(Signal.class::isInstance)
            .map(Signal.class::cast)
            .findFirst()
            .orElse(last);
    into.put("recording_s", first.time().durationSeconds(), "s");
    into.put("sample_rate_hz", first.rateHz(), "Hz");
  }

  @Override
  public List<Panel> panels(Signal signal, Selection selection) {
    boolean alone =
        selection.main(Tfr.class).isEmpty()
            && selection.main(Ridges.class).isEmpty()
            && selection.main(Components.class).stream().allMatch(selection::isTruth)
            && selection.main(IndexSeries.class).stream().allMatch(selection::isTruth);
    return lines(signal).stream().map(panel -> alone ? panel.withHeight(1.6) : panel).toList();
  }

  /** Gives a few channels a panel each, and otherwise each unit. */
  static List<Panel> lines(Signal signal) {
    Collection<List<Channel>> groups =
        signal.channels().size() <= MAX_SIGNAL_PANELS
            ? signal.channels().stream().map(List::of).toList()
            : signal.channels().stream()
                .collect(
                    Collectors.groupingBy(Channel::unit, LinkedHashMap::new, Collectors.toList()))
                .values();
    return groups.stream()
        .limit(2 * MAX_SIGNAL_PANELS)
        .map(
            group ->
                Panel.lines(
                        group.size() == 1 ? group.get(0).name() : "Signal", signal.time(), group)
                    .withHeight(groups.size() > 1 ? 0.7 : 1)
                    .withRole("signal")
                    .withEvents(signal.events()))
        .toList();
  }

  @Override
  public void write(
      Selection.Entry<Signal> entry, Selection selection, Path folder, SaveOptions options, Job job)
      throws IOException {
    Signal signal = entry.data();
    List<StepRecord> steps = selection.result().steps();
    if (!entry.name().isEmpty()
        || (!steps.isEmpty() && steps.get(steps.size() - 1).gave(signal))
        || (long) signal.size() * signal.channels().size() <= MAX_COPIED_VALUES) {
      CsvOutput.write(
          signal.time(),
          signal.channels(),
          CsvOutput.ALL_DIGITS,
          folder.resolve(entry.fileName("signal.csv")),
          job);
      return;
    }
    job.note(
        "The signal has "
            + signal.size()
            + " samples, so signal.csv is left out. A pipeline that ends with the signal writes it.");
  }
}
