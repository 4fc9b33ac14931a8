package org.undula.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known of channels apart from their values, such as each one's condition, dish or place.
 * In a study it follows the members into their table. Rows are found by the channels' names, so
 * labels hold through steps that choose or filter channels.
 *
 * @param names the channel of each row
 * @param columns the labels, with a cell for each name
 */
public record Labels(List<String> names, List<Table.Column> columns) {
  /** The column of a member's place from left to right, in the image's unit. */
  public static final String X = "x";

  /** The column of a member's place from the top down, in the image's unit. */
  public static final String Y = "y";

  /** No labels. */
  public static final Labels NONE = new Labels(List.of(), List.of());

  /** Copies the lists. */
  public Labels {
    for (Table.Column column : columns) {
      if (column.size() != names.size()) {
        throw new IllegalArgumentException(
            "The label " + column.name() + " needs a cell for each name.");
      }
    }
    names = List.copyOf(names);
    columns = List.copyOf(columns);
  }

  /** Returns the columns with a cell for each of these names, blank for one that is unknown. */
  public List<Table.Column> of(List<String> members) {
    Map<String, Integer> rowOf = new HashMap<>();
    IntStream.range(0, names.size()).forEach(row -> rowOf.putIfAbsent(names.get(row), row));
    int[] rows =
        members.equals(names)
            ? IntStream.range(0, names.size()).toArray()
            : members.stream().mapToInt(name -> rowOf.getOrDefault(name, -1)).toArray();
    return Arrays.stream(rows).allMatch(row -> row < 0)
        ? List.of()
        : columns.stream().map(column -> column.rows(column.name(), rows)).toList();
  }

  /**
   * Returns these labels with others, whose columns replace those of the same name, and whose order
   * leads.
   */
  public Labels and(Labels others) {
    if (columns.isEmpty() || others.columns.isEmpty()) {
      return columns.isEmpty() ? others : this;
    }
    // Channels that share a name are told apart by their positions.
    List<String> all =
        names.equals(others.names)
            ? names
            : Stream.concat(others.names.stream(), names.stream()).distinct().toList();
    Map<String, Table.Column> both = new LinkedHashMap<>();
    Stream.concat(of(all).stream(), others.of(all).stream())
        .forEach(column -> both.put(column.name(), column));
    return new Labels(all, List.copyOf(both.values()));
  }
}
