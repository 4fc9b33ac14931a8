package org.undula.standard;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Table;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;

/**
 * A table. One of a single row, or one declared a summary, also gives measures, unless it is a
 * listing.
 */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH - 1)
public final class TableKind extends StandardKind<Table> {
  /** A longer table is a listing rather than a summary. */
  private static final int MAX_ROWS = 24;

  /** For SciJava. */
  public TableKind() {
    super(Table.class, 100);
  }

  @Override
  public Optional<Table> table(Table table) {
    return Optional.of(table);
  }

  @Override
  public void measure(Table table, Selection selection, Measures into) {
    List<Table.Column> columns = table.columns();
    boolean labelled = table.rows() > 1 && columns.get(0).isText() && table.isSummary();
    if (table.isListing() || (table.rows() != 1 && !(labelled && table.rows() <= MAX_ROWS))) {
      return;
    }
    Set<String> reserved = reserved(table, selection.result());
    for (int row = 0; row < table.rows(); row++) {
      for (Table.Column column : columns.subList(labelled ? 1 : 0, columns.size())) {
        String name = (labelled ? columns.get(0).text(row) + "_" : "") + column.name();
        name = into.has(name) || reserved.contains(name) ? table.name() + "_" + name : name;
        if (column.isText()) {
          into.put(name, column.text(row));
        } else {
          into.put(name, column.number(row), column.unit());
        }
      }
    }
  }

  /** Returns the names that belong to the summary of the step that made an undeclared table. */
  private static Set<String> reserved(Table table, Result result) {
    return result.stepOf(table).filter(any -> !table.isSummary()).stream()
        .flatMap(step -> step.outputs().stream())
        .flatMap(
            data ->
                data instanceof Table other && other.isSummary()
                    ? other.columns().stream()
                    : Stream.empty())
        .map(Table.Column::name)
        .collect(Collectors.toSet());
  }
}
