package org.undula.kind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.Selection;
import org.undula.data.Data;
import org.undula.data.Table;
import org.undula.figure.Panel;
import org.undula.internal.Extensions;
import org.undula.write.SaveOptions;

/**
 * Says what becomes of one type of data: its measures, its table, its panels and its files. They
 * then appear in the summary, the report, a study, the explorer and Fiji's windows. Declare a
 * subclass with {@code @Plugin(type = DataKind.class)}, and override what the type has.
 *
 * <p>A type may have several kinds, and each adds its part. Kinds are asked in the order of their
 * priority, Undula's own first. One instance serves all threads, and is given no services.
 *
 * @param <T> the type of the data
 */
public abstract class DataKind<T extends Data> implements SciJavaPlugin {
  private static final ClassValue<List<DataKind<?>>> KNOWN =
      new ClassValue<>() {
        @Override
        protected List<DataKind<?>> computeValue(Class<?> data) {
          return Extensions.of(DataKind.class, data.getClassLoader()).stream()
              .<DataKind<?>>map(kind -> kind)
              .filter(kind -> kind.type.isAssignableFrom(data))
              .toList();
        }
      };

  private final Class<T> type;
  private final List<String> files;

  /**
   * Names the type and its files.
   *
   * @param files the names that {@link #write} may use, such as "peaks.json". With none, the {@link
   *     #table} is saved as CSV.
   */
  protected DataKind(Class<T> type, String... files) {
    this.type = type;
    this.files = List.of(files);
  }

  /** Returns the kinds that serve a class of data. */
  public static List<DataKind<?>> of(Class<? extends Data> data) {
    return KNOWN.get(data);
  }

  /** Returns the type of the data. */
  public final Class<T> type() {
    return type;
  }

  /** Returns the names of the files that {@link #write} may write for a main result. */
  public final List<String> files() {
    return files;
  }

  /**
   * Adds what sums the data up. For a whole run that goes into the summary, and for a member into
   * its row of {@code members.csv}.
   */
  public void measure(T data, Selection selection, Measures into) {}

  /** Tells people what a main result shows, after what its recipe and the steps have stated. */
  public void describe(T data, Selection selection, Account account) {}

  /**
   * Returns the data as rows, for the report and Fiji's tables. A study joins its members' rows.
   */
  public Optional<Table> table(T data) {
    return Optional.empty();
  }

  /** Returns the data's panels in the standard figure, from the top down. */
  public List<Panel> panels(T data, Selection selection) {
    return List.of();
  }

  /** Returns where the panels stand. Undula's own have 10 (the signal) to 50 (the index). */
  public int place() {
    return 100;
  }

  /** Returns any panel of the standard figure with the data drawn on it. */
  public Panel mark(T data, Panel panel) {
    return panel;
  }

  /** Returns panels for the figure of a study whose members have this data, from their table. */
  public List<Panel> groupPanels(Table members) {
    return List.of();
  }

  /** Writes the {@link #files}, each under the name that {@code entry.fileName} makes of it. */
  public void write(
      Selection.Entry<T> entry, Selection selection, Path folder, SaveOptions options, Job job)
      throws IOException {
    if (!files.isEmpty()) {
      throw new IllegalStateException(
          getClass().getName()
              + " names files but does not override write. With no names, its table is saved.");
    }
  }

  /** Returns whether a member of a study gets files of its own for this data. */
  public boolean savesMember(T data, Selection member, SaveOptions options) {
    return !files.isEmpty();
  }
}
