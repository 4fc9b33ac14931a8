package org.undula.store;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Table;
import org.undula.kind.Measures;
import org.undula.kind.Shown;

/** Boils a result down to one row, which is its line in the table of a cohort. */
public final class Summary {
  private Summary() {}

  /** Returns the measures by name, each a finite {@code Double} or a {@code String}. */
  public static Map<String, Object> of(Result result) {
    Map<String, Object> values = new LinkedHashMap<>();
    measures(result).forEach(measure -> values.put(measure.name(), measure.value()));
    return Collections.unmodifiableMap(values);
  }

  /** Returns the measures that the kinds of the main results declare, without blank ones. */
  public static List<Measures.Entry> measures(Result result) {
    Measures measures = new Measures();
    Shown.main(Selection.of(result)).forEach(shown -> shown.measure(measures));
    return measures.list().stream().filter(measure -> !measure.isBlank()).toList();
  }

  /** Returns the last table of each name. */
  public static List<Table> tables(Result result) {
    return Selection.of(result).all(Table.class).stream()
        .filter(entry -> entry.name().isEmpty())
        .map(Selection.Entry::data)
        .toList();
  }
}
