package org.undula.data;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.Words;

/** Named columns of numbers or text, all of one length. */
@DataNames.Called("a table")
public final class Table implements Data {
  /** One column. Its name carries the unit, as in {@code duration_s}. */
  public static final class Column implements Iterable<Object> {
    private static final int SHOWN_CELLS = 6;

    private final String name;
    private final String unit;
    private final double[] numbers;
    private final @Nullable List<String> texts;

    private Column(String name, String unit, double[] numbers, @Nullable List<String> texts) {
      this.unit = unit;
      this.name = name;
      this.numbers = numbers;
      this.texts = texts;
    }

    /** Creates a column from a copy of the numbers. NaN is a blank cell. */
    public static Column ofNumbers(String name, double... values) {
      return new Column(name, "", values.clone(), null);
    }

    /** Creates a column of text. */
    public static Column ofText(String name, List<String> values) {
      double[] blanks = new double[values.size()];
      Arrays.fill(blanks, Double.NaN);
      return new Column(name, "", blanks, List.copyOf(values));
    }

    /** Returns the name. */
    public String name() {
      return name;
    }

    /** Returns the unit of the numbers, or "" if none was declared. */
    public String unit() {
      return unit;
    }

    /** Returns these cells, not converted, with a declared unit such as "s" or "µm". */
    public Column withUnit(String newUnit) {
      return new Column(name, newUnit, numbers, texts);
    }

    /** Returns the cells of the given rows under a name. A row of -1 gives a blank cell. */
    public Column rows(String newName, int[] rows) {
      List<String> all = texts;
      return new Column(
          newName,
          unit,
          Arrays.stream(rows).mapToDouble(row -> row < 0 ? Double.NaN : numbers[row]).toArray(),
          all == null
              ? null
              : Arrays.stream(rows).mapToObj(row -> row < 0 ? "" : all.get(row)).toList());
    }

    /** Returns the number of cells. */
    public int size() {
      return numbers.length;
    }

    /** Returns whether the cells hold text rather than numbers. */
    public boolean isText() {
      return texts != null;
    }

    /** Returns a cell's number, or NaN if it is blank or text. */
    public double number(int row) {
      return numbers[row];
    }

    /** Returns a copy of the numbers. */
    public double[] toArray() {
      return numbers.clone();
    }

    /** Returns a cell as people read it: its text, or its number to six digits. */
    public String text(int row) {
      if (texts != null) {
        return texts.get(row);
      }
      return Double.isNaN(numbers[row]) ? "" : Words.number(numbers[row]);
    }

    /** Returns an iterator over the cells, each a {@code String} or a {@code Double}. */
    @Override
    public Iterator<Object> iterator() {
      return IntStream.range(0, size())
          .<Object>mapToObj(row -> isText() ? text(row) : (Object) number(row))
          .iterator();
    }

    /** Returns the name and the first cells. */
    @Override
    public String toString() {
      return IntStream.range(0, Math.min(SHOWN_CELLS, size()))
          .mapToObj(this::text)
          .collect(Collectors.joining(", ", name + ": ", size() > SHOWN_CELLS ? ", ..." : ""));
    }
  }

  private final String name;
  private final List<Column> columns;

  /** What a table has declared about its part in the run's summary. */
  private enum Role {
    UNDECLARED,
    SUMMARY,
    LISTING
  }

  private final Role role;

  private Table(String name, List<Column> columns, Role role) {
    this.role = role;
    this.name = name;
    this.columns = columns;
  }

  /**
   * Creates a table.
   *
   * @param name a short name in lower case with hyphens, such as "summary", which also names its
   *     file
   */
  public static Table of(String name, List<Column> columns) {
    if (columns.stream().map(Column::size).distinct().count() > 1) {
      throw new IllegalArgumentException("The columns of table '" + name + "' differ in length.");
    }
    // Plugins written against the first release declare a summary by its name alone.
    return new Table(
        name, List.copyOf(columns), name.endsWith("summary") ? Role.SUMMARY : Role.UNDECLARED);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /**
   * Returns this table, declared to sum up its run. Each of its few rows then goes into the run's
   * summary, named by the text in its first column. A table of one row does so too, unless it is a
   * {@linkplain #asListing listing}.
   */
  public Table asSummary() {
    return new Table(name, columns, Role.SUMMARY);
  }

  /** Returns whether the table {@linkplain #asSummary sums up its run}. */
  public boolean isSummary() {
    return role == Role.SUMMARY;
  }

  /**
   * Returns this table, declared to have a row for each of however many things were found. It adds
   * nothing to the run's summary, even if there is just one.
   */
  public Table asListing() {
    return new Table(name, columns, Role.LISTING);
  }

  /** Returns whether the table is a {@linkplain #asListing listing}. */
  public boolean isListing() {
    return role == Role.LISTING;
  }

  /** Returns the columns. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the number of rows. */
  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /**
   * Returns a column by its name.
   *
   * @throws UndulaException if there is none, naming the nearest
   */
  public Column column(String columnName) {
    return columns.stream()
        .filter(c -> c.name.equals(columnName))
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "Table '"
                        + name
                        + "' has no column '"
                        + columnName
                        + "'."
                        + Words.suggestion(
                            columnName, columns.stream().map(Column::name).toList())));
  }

  /** Returns the name and size, then a line for each column with its first cells. */
  @Override
  public String toString() {
    return "Table "
        + name
        + ", "
        + rows()
        + (rows() == 1 ? " row" : " rows")
        + columns.stream().map(column -> "\n  " + column).collect(Collectors.joining());
  }
}
