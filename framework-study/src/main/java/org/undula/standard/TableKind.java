package org.undula.standard;

import java.util.List;
import java.util.Optional;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.data.Table;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;

/** A table. One of a single row, or one declared a summary, also gives measures. */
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
    if (table.rows() != 1 && !(labelled && table.rows() <= MAX_ROWS)) {
      return;
    }
    for (int row = 0; row < table.rows(); row++) {
      for (Table.Column column : columns.subList(labelled ? 1 : 0, columns.size())) {
        String name = (labelled ? columns.get(0).text(row) + "_" : "") + column.name();
        name = into.has(name) ? table.name() + "_" + name : name;
        if (column.isText()) {
          into.put(name, column.text(row));
        } else {
          into.put(name, column.number(row), column.unit());
        }
      }
    }
  }
}
