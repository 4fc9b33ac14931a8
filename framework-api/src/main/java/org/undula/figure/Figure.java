package org.undula.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Result;
import org.undula.data.Data;
import org.undula.data.DataNames;
import org.undula.data.Table;
import org.undula.internal.Extensions;
import org.undula.internal.FigureLayout;

/**
 * Panels in columns. Within a column, panels over time share one axis.
 *
 * @param title the heading, or ""
 * @param columns the panels of each column, from the top down
 */
@DataNames.Called("a figure")
public record Figure(String title, List<List<Panel>> columns) implements Data {
  /** Copies the lists. */
  public Figure {
    columns = columns.stream().map(List::copyOf).toList();
  }

  /** Creates a figure of one column. */
  public static Figure of(String title, List<Panel> panels) {
    return new Figure(title, List.of(panels));
  }

  /** Creates a figure whose panels run across so many columns, and then down. */
  public static Figure inRows(String title, List<Panel> panels, int across) {
    List<List<Panel>> columns = Stream.<List<Panel>>generate(ArrayList::new).limit(across).toList();
    IntStream.range(0, panels.size()).forEach(i -> columns.get(i % across).add(panels.get(i)));
    return new Figure(title, columns);
  }

  /**
   * Returns the last figure that a run made, or the {@link #standard} one if there is none or a
   * later step gave more to draw.
   */
  public static Figure of(Result result) {
    for (int i = result.steps().size() - 1; i >= 0; i--) {
      List<Data> outputs = result.steps().get(i).outputs();
      Optional<Figure> own =
          outputs.stream().filter(Figure.class::isInstance).map(Figure.class::cast).findFirst();
      if (own.isPresent() || !outputs.stream().allMatch(Table.class::isInstance)) {
        return own.orElseGet(() -> standard(result));
      }
    }
    return result.find(Figure.class).orElseGet(() -> standard(result));
  }

  /** Lays out a run's last signal, TFR, ridges, components, index and episodes on one time axis. */
  public static Figure standard(Result result) {
    return Extensions.from("undula-framework-study", FigureLayout.class).of(result);
  }
}
