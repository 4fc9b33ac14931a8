package org.undula.io.read.text;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.io.read.table.Column;
import org.undula.read.ReadLimits;

/** How the cells of one column are written, and the reader of such cells. */
final class CellFormat {
  /**
   * What {@link #value} returns for a cell that is neither a value nor a sign for a missing one.
   */
  static final double UNREADABLE = Double.NEGATIVE_INFINITY;

  private static final Pattern THREE_DIGITS = Pattern.compile("[-+]?[1-9]\\d\\d");
  private static final Pattern EITHER_MARK = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** About how many numbers of all columns are kept as text, to judge their spelling. */
  private static final int KEPT_NUMBERS = 50_000;

  final int cell;
  final Column.Content content;

  /** The unit written beside every number, or "". */
  final String unit;

  private final Stamps.Form form;
  private final String dateOrder;
  private final List<String> numbers = new ArrayList<>();
  private final List<Long> numberLines = new ArrayList<>();
  private Stamps stamps;
  private int dateCell = -1;
  private byte mark = '.';
  private boolean markCertain;
  private boolean grouping;
  private boolean key;

  /** The index of each distinct cell, if the column is read as labels. */
  private @Nullable Map<String, Integer> labels;

  CellFormat(int cell, Layout layout, List<Cells> rows, String statedDateOrder) {
    this.cell = cell;
    Stamps probe = new Stamps("");
    Map<Stamps.Form, Integer> forms = new TreeMap<>();
    Set<String> dates = new HashSet<>();
    int texts = 0;
    int numeric = 0;
    int stride = 1 + rows.size() * layout.width / KEPT_NUMBERS;
    for (int row = 0; row < rows.size(); row++) {
      Line.Holds[] holds = layout.rows.get(row).holds(layout.delimiter);
      switch (cell < holds.length ? holds[cell] : Line.Holds.NOTHING) {
        case NUMBER -> {
          if (numeric++ % stride == 0) {
            numbers.add(rows.get(row).text(cell));
            numberLines.add(layout.rows.get(row).number);
          }
        }
        case STAMP -> {
          forms.merge(probe.form(rows.get(row), cell), 1, Integer::sum);
          dates.add(probe.date(rows.get(row)));
        }
        case TEXT -> texts++;
        case NOTHING, MISSING -> {}
      }
    }
    int stamped = forms.values().stream().mapToInt(Integer::intValue).sum();
    // The fullest form is the column's, since midnight may be written as a bare date.
    form =
        stamped <= numeric || stamped < texts
            ? Stamps.Form.NONE
            : Stream.of(Stamps.Form.DATE_AND_TIME, Stamps.Form.TIME, Stamps.Form.SIXTIETHS)
                .filter(forms::containsKey)
                .findFirst()
                .orElse(Stamps.Form.DATE);
    content =
        form == Stamps.Form.SIXTIETHS
            ? Column.Content.SIXTIETHS
            : form != Stamps.Form.NONE
                ? Column.Content.STAMPS
                : texts > numeric
                    ? Column.Content.TEXT
                    : numbers.isEmpty() ? Column.Content.EMPTY : Column.Content.NUMBERS;
    dateOrder = statedDateOrder.isEmpty() ? Dates.orderOf(List.copyOf(dates)) : statedDateOrder;
    stamps = new Stamps(dateOrder);
    Numbers.Spelled middle = numbers.isEmpty() ? null : eitherWay(numbers.get(numbers.size() / 2));
    unit = middle == null ? "" : middle.unit();
  }

  /** Returns whether a cell may hold a word such as "Total", as those that number tracks may. */
  boolean mayNameRows() {
    return key || content == Column.Content.TEXT || content == Column.Content.EMPTY;
  }

  boolean holdsDatesOnly() {
    return form == Stamps.Form.DATE;
  }

  boolean holdsTimesOnly() {
    return form == Stamps.Form.TIME || form == Stamps.Form.SIXTIETHS;
  }

  /** Reads this column of times together with a column of dates. */
  void takeDatesFrom(CellFormat dates) {
    dateCell = dates.cell;
    stamps = new Stamps(dates.dateOrder);
  }

  Column.Content content() {
    return dateCell >= 0 ? Column.Content.STAMPS : content;
  }

  /** Returns the decimal mark that a number of this column proves, or 0. */
  char provenMark() {
    long commas = numbers.stream().filter(text -> proves(text, ',')).limit(50).count();
    long points = numbers.stream().filter(text -> proves(text, '.')).limit(50).count();
    return commas > points ? ',' : points > 0 ? '.' : '\0';
  }

  boolean hasNoPoints() {
    return numbers.stream().noneMatch(text -> text.contains("."));
  }

  /**
   * Sets the decimal mark. The other mark parts thousands if the user says so, or if a first row
   * shows both.
   */
  void useMark(char decimalMark, boolean certain, boolean given) {
    grouping =
        given
            || numbers.stream().anyMatch(text -> text.indexOf('.') >= 0 && text.indexOf(',') >= 0);
    mark = (byte) decimalMark;
    markCertain = certain;
  }

  /**
   * Refuses a column in which every mark could part thousands as well as decimals, where neither is
   * the custom.
   */
  void requireClearMark(char delimiter) {
    if (markCertain) {
      return;
    }
    boolean bare = numbers.stream().anyMatch(THREE_DIGITS.asMatchPredicate());
    for (int i = 0; i < numbers.size(); i++) {
      String text = numbers.get(i);
      if (text.indexOf(',') >= 0
          ? delimiter != ';' || bare
          : text.indexOf('.') >= 0 && delimiter == ';' && bare) {
        throw UndulaException.of(
            "In line "
                + numberLines.get(i)
                + ", the mark in "
                + text
                + " may part decimals or thousands. Give ",
            new Remedy("decimal", "point"),
            " or ",
            new Remedy("decimal", "comma"),
            ".");
      }
    }
  }

  /** Returns the values of the first rows, which leaves this reader as it was. */
  double[] preview(List<Cells> rows) {
    Stamps unused = stamps;
    stamps = stamps.fresh();
    double[] values = new double[rows.size()];
    for (int row = 0; row < values.length; row++) {
      try {
        values[row] = content == Column.Content.TEXT ? Double.NaN : value(rows.get(row));
      } catch (UndulaException e) {
        values[row] = Double.NaN; // It is reported, with its line, if the column is read.
      }
      values[row] = Double.isInfinite(values[row]) ? Double.NaN : values[row];
    }
    stamps = unused;
    return values;
  }

  @Nullable LocalDateTime origin() {
    return stamps.origin();
  }

  /** Returns the cell's value, NaN if it is missing, or {@link #UNREADABLE}. */
  double value(Cells cells) {
    if (cells.isEmpty(cell)) {
      return Double.NaN;
    }
    Map<String, Integer> known = labels;
    if (known != null) {
      return label(known, cells.text(cell));
    }
    double value =
        form == Stamps.Form.NONE
            ? Numbers.plain(cells.bytes, cells.from[cell], cells.to[cell], mark)
            : stamps.seconds(cells, cell, dateCell, form);
    return Double.isNaN(value)
        ? unusual(cells.text(cell))
        : Double.isInfinite(value) ? Double.NaN : value;
  }

  private double unusual(String text) {
    if (text.equals("NaN") || Numbers.isMissing(text)) {
      return Double.NaN;
    }
    Numbers.Spelled spelled = form == Stamps.Form.NONE ? Numbers.spelled(text, (char) mark) : null;
    if (spelled == null || !spelled.unit().equals(unit) || (spelled.doubtful() && !grouping)) {
      return UNREADABLE;
    }
    return Double.isInfinite(spelled.value()) ? Double.NaN : spelled.value();
  }

  private static boolean proves(String text, char mark) {
    char other = mark == '.' ? ',' : '.';
    if (text.indexOf(other) < 0) {
      return text.indexOf(mark) >= 0
          && text.indexOf(mark) == text.lastIndexOf(mark)
          && !EITHER_MARK.matcher(text).matches();
    }
    return Numbers.spelled(text, mark) != null && Numbers.spelled(text, other) == null;
  }

  private static Numbers.@Nullable Spelled eitherWay(String text) {
    Numbers.Spelled spelled = Numbers.spelled(text, '.');
    return spelled != null ? spelled : Numbers.spelled(text, ',');
  }

  /**
   * From now on, reads each cell as its index in the returned map, which grows as new ones appear.
   */
  Map<String, Integer> readAsLabels() {
    key = true;
    labels = new LinkedHashMap<>();
    return labels;
  }

  /** Forgets the rows that were read, so that they can be read again, as values. */
  void rewind() {
    labels = null;
    stamps = stamps.fresh();
  }

  /** A column with more labels than there can be channels names single rows, and no tracks. */
  private static double label(Map<String, Integer> known, String text) {
    Integer code = known.get(text);
    if (code != null) {
      return code;
    }
    if (text.matches("(?i)nan|n/?a|null")
        || (text.equals("None")
            && known.keySet().stream().limit(1).allMatch(first -> first.matches("\\d+")))) {
      return Double.NaN;
    }
    if (known.size() > ReadLimits.COLUMNS) {
      return ReadLimits.COLUMNS;
    }
    known.put(text, known.size());
    return known.size() - 1;
  }
}
