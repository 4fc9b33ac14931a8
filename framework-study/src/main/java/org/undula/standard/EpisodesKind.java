package org.undula.standard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Selection;
import org.undula.data.Episodes;
import org.undula.data.Table;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** Episodes: their number and total time, shading on every panel, and episodes.csv. */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH - 2)
public final class EpisodesKind extends StandardKind<Episodes> {

  /** For SciJava. */
  public EpisodesKind() {
    super(Episodes.class, 100, "episodes.csv");
  }

  @Override
  public void measure(Episodes episodes, Selection selection, Measures into) {
    into.put("episodes", episodes.size(), "");
    into.put(
        "episodes_total_s",
        IntStream.range(0, episodes.size())
            .mapToDouble(i -> episodes.endSeconds(i) - episodes.startSeconds(i))
            .sum(),
        "s");
  }

  @Override
  public Optional<Table> table(Episodes episodes) {
    return Optional.of(episodes.table());
  }

  @Override
  public Panel mark(Episodes episodes, Panel panel) {
    return panel.withEpisodes(episodes);
  }

  @Override
  public void write(
      Selection.Entry<Episodes> entry,
      Selection selection,
      Path folder,
      SaveOptions options,
      Job job)
      throws IOException {
    CsvOutput.write(entry.data().table(), folder.resolve(entry.fileName("episodes.csv")));
  }
}
