package org.undula.standard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** Components: the deviation and a panel of each, and their files. */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH - 6)
public final class ComponentsKind extends StandardKind<Components> {
  private static final int MAX_COMPONENT_PANELS = 18;
  private static final int CHUNK = 1 << 14;

  /** For SciJava. */
  public ComponentsKind() {
    super(Components.class, 40, "components.csv", "component-details.csv");
  }

  @Override
  public void measure(Components parts, Selection selection, Measures into) {
    parts.channels().forEach(part -> into.put(part.name() + "_sd", deviation(part), part.unit()));
  }

  private static double deviation(Channel channel) {
    double mean = channel.mean();
    double squares = 0;
    int present = 0;
    for (long from = 0; from < channel.size(); from += CHUNK) {
      for (double value :
          channel.toArray((int) from, (int) Math.min(channel.size(), from + CHUNK))) {
        if (!Double.isNaN(value)) {
          squares += (value - mean) * (value - mean);
          present++;
        }
      }
    }
    return Math.sqrt(squares / present);
  }

  @Override
  public List<Panel> panels(Components parts, Selection selection) {
    if (selection.isTruth(parts)) {
      return List.of();
    }
    List<Channel> all = parts.channels();
    double height = all.size() > 6 ? 0.5 : 0.7;
    int single = all.size() <= MAX_COMPONENT_PANELS ? all.size() : MAX_COMPONENT_PANELS - 1;
    List<Panel> panels = new ArrayList<>();
    all.subList(0, single)
        .forEach(
            part ->
                panels.add(
                    Panel.lines(part.label(), parts.time(), List.of(part)).withHeight(height)));
    if (single < all.size()) {
      panels.add(
          Panel.lines("Others", parts.time(), all.subList(single, all.size())).withHeight(height));
    }
    return panels.stream().map(panel -> panel.withRole("components")).toList();
  }

  @Override
  public void write(
      Selection.Entry<Components> entry,
      Selection selection,
      Path folder,
      SaveOptions options,
      Job job)
      throws IOException {
    Components parts = entry.data();
    CsvOutput.write(
        parts.time(),
        parts.channels(),
        CsvOutput.ALL_DIGITS,
        folder.resolve(entry.fileName("components.csv")),
        job.part(0, 0.5));
    if (!parts.details().isEmpty()) {
      CsvOutput.write(
          parts.time(),
          parts.details(),
          ESTIMATE_DIGITS,
          folder.resolve(entry.fileName("component-details.csv")),
          job.part(0.5, 1));
    }
  }

  @Override
  public boolean savesMember(Components parts, Selection member, SaveOptions options) {
    return true;
  }
}
