package org.undula.kind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.undula.Job;
import org.undula.Selection;
import org.undula.data.Data;
import org.undula.data.Table;
import org.undula.figure.Panel;
import org.undula.internal.Extensions;
import org.undula.write.SaveOptions;

/**
 * A selected result with one of its kinds, which is how figures, summaries and writers ask a kind.
 *
 * @param <T> the type of the data
 */
public record Shown<T extends Data>(
    DataKind<T> kind, Selection.Entry<T> entry, Selection selection) {
  /** Pairs each selected result with each of its kinds, in the order of the kinds' priority. */
  public static List<Shown<?>> all(Selection selection) {
    List<Shown<?>> all = new ArrayList<>();
    for (Selection.Entry<Data> entry : selection.all(Data.class)) {
      DataKind.of(entry.data().getClass()).forEach(kind -> all.add(of(kind, entry, selection)));
    }
    all.sort(Comparator.comparingDouble(shown -> -Extensions.priorityOf(shown.kind)));
    return all;
  }

  /** As {@link #all}, without the results that stand beside the main ones. */
  public static List<Shown<?>> main(Selection selection) {
    return all(selection).stream().filter(shown -> shown.entry.name().isEmpty()).toList();
  }

  /** Pairs a result with a kind that serves it. */
  public static <T extends Data> Shown<T> of(
      DataKind<T> kind, Selection.Entry<Data> entry, Selection selection) {
    return new Shown<>(
        kind, new Selection.Entry<>(entry.name(), kind.type().cast(entry.data())), selection);
  }

  /** See {@link DataKind#measure}. */
  public void measure(Measures into) {
    kind.measure(entry.data(), selection, into);
  }

  /** See {@link DataKind#describe}. */
  public void describe(Account account) {
    kind.describe(entry.data(), selection, account);
  }

  /** See {@link DataKind#table}. */
  public Optional<Table> table() {
    return kind.table(entry.data());
  }

  /** See {@link DataKind#panels}. */
  public List<Panel> panels() {
    return kind.panels(entry.data(), selection);
  }

  /** See {@link DataKind#mark}. */
  public Panel mark(Panel panel) {
    return kind.mark(entry.data(), panel);
  }

  /** Writes the files, with a name before theirs unless it is "". */
  public void write(String name, Path folder, SaveOptions options, Job job) throws IOException {
    kind.write(new Selection.Entry<>(name, entry.data()), selection, folder, options, job);
  }

  /** See {@link DataKind#savesMember}. */
  public boolean savesMember(SaveOptions options) {
    return kind.savesMember(entry.data(), selection, options);
  }
}
