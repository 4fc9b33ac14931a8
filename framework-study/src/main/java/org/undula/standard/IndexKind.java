package org.undula.standard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Members;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** An index: the median and a panel of each column, and index.csv. */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH - 5)
public final class IndexKind extends StandardKind<IndexSeries> {
  private static final int MAX_INDEX_PANELS = 8;

  /** For SciJava. */
  public IndexKind() {
    super(IndexSeries.class, 50, "index.csv");
  }

  @Override
  public void measure(IndexSeries index, Selection selection, Measures into) {
    // A median over episodes and the time between them describes neither.
    if (selection.main(Episodes.class).isPresent()) {
      return;
    }
    // A study has its own row, in place of medians of its members' medians.
    Set<String> ofGroup = new HashSet<>();
    selection.result().steps().stream()
        .filter(step -> step.outputs().stream().anyMatch(Members.class::isInstance))
        .flatMap(step -> step.outputs().stream())
        .filter(IndexSeries.class::isInstance)
        .forEach(course -> ofGroup.addAll(((IndexSeries) course).names()));
    index.channels().stream()
        .filter(channel -> !ofGroup.contains(channel.name()))
        .forEach(channel -> into.put(channel.name() + "_median", median(channel), channel.unit()));
  }

  /** The truth that a generator gives with its signal would pass for what the later steps found. */
  @Override
  public List<Panel> panels(IndexSeries index, Selection selection) {
    return selection.isTruth(index) ? List.of() : lines(index);
  }

  /** Returns a panel for each of the first columns. */
  public static List<Panel> lines(IndexSeries index) {
    List<Panel> panels = new ArrayList<>();
    for (Channel channel :
        index.channels().subList(0, Math.min(MAX_INDEX_PANELS, index.channels().size()))) {
      Panel panel =
          Panel.lines(channel.label(), index.time(), List.of(channel))
              .withRole("index")
              .withHeight(index.channels().size() > 2 ? 0.7 : 1);
      OptionalDouble threshold = index.threshold(channel.name());
      panels.add(
          threshold.isPresent() ? panel.withLevel("threshold", threshold.getAsDouble()) : panel);
    }
    return panels;
  }

  @Override
  public void write(
      Selection.Entry<IndexSeries> entry,
      Selection selection,
      Path folder,
      SaveOptions options,
      Job job)
      throws IOException {
    CsvOutput.write(
        entry.data().time(),
        entry.data().channels(),
        ESTIMATE_DIGITS,
        folder.resolve(entry.fileName("index.csv")),
        job);
  }
}
