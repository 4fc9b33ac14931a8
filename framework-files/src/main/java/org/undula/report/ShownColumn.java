package org.undula.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.figure.DisplayUnit;

/** Internal: a column as people read it, in a unit that suits it and with the digits that count. */
public final class ShownColumn {
  private record Ending(String text, String unit) {}

  /** The endings by which a column that declares no unit names it, the longer first. */
  private static final List<Ending> ENDINGS =
      List.of(
          new Ending("_per_min", "1/min"),
          new Ending("_per_s", "1/s"),
          new Ending("_percent", "%"),
          new Ending("_deg", "°"),
          new Ending("_rad", "rad"),
          new Ending("_hz", "Hz"),
          new Ending("_db", "dB"),
          new Ending("_ms", "ms"),
          new Ending("_s", "s"));

  private static final Pattern MOMENT = Pattern.compile("(median_)?(time|start|end|onset)_s");
  private static final Pattern CHANCE = Pattern.compile("(.*_)?[pq]|p_(value|adjusted|holm|raw)");
  private static final double LEAST_CHANCE = 1e-4;
  private static final int MOST_DECIMALS = 8;

  private final Table.Column column;
  private final String stem;
  private final String sourceUnit;
  private final DisplayUnit unit;
  private final int decimals;

  private ShownColumn(Table.Column column, Map<String, DisplayUnit> families) {
    this.column = column;
    // The median of an index has the unit's ending before its own.
    String name = column.name().replaceFirst("(_per_min|_hz|_s)_median$", "_median$1");
    Ending ending =
        ENDINGS.stream()
            .filter(known -> !column.isText() && name.endsWith(known.text))
            .filter(known -> column.unit().isEmpty() || column.unit().equals(known.unit))
            .findFirst()
            .orElse(new Ending("", column.unit()));
    stem = name.substring(0, name.length() - ending.text.length());
    sourceUnit = ending.unit;
    double[] sizes =
        Arrays.stream(column.toArray()).filter(Double::isFinite).map(Math::abs).toArray();
    double[] at = Channel.of("sizes", "", sizes).quantiles(0.25, 0.5, 0.75, 1);
    double usual = at[1] > 0 ? at[1] : at[3];
    boolean moment = MOMENT.matcher(name).matches();
    DisplayUnit own =
        moment && at[3] > 0
            ? DisplayUnit.ofTime(0, at[3])
            : Plain.unitFor(sourceUnit, usual, usual);
    // A period, its interval and its spread are read side by side.
    unit =
        sizes.length == 0 || !stem.matches("(median_)?(period|damping).*")
            ? own
            : families.computeIfAbsent(
                stem.replaceFirst("^median_", "").replaceFirst("_.*", "") + sourceUnit, any -> own);
    if (Arrays.stream(sizes).allMatch(size -> size / unit.size() % 1 == 0)) {
      decimals = 0;
    } else if (moment) {
      decimals = places(at[3] / unit.size(), sizes.length > 1 ? 5 : 3);
    } else {
      // Values that lie close together need more digits to be told apart.
      int least = places(usual / unit.size(), 3);
      int apart = at[2] > at[0] ? places((at[2] - at[0]) / unit.size(), 2) : least;
      decimals = Math.max(least, Math.min(least + 1, apart));
    }
  }

  private static int places(double size, int digits) {
    return (int) Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  }

  /** Prepares a column on its own. */
  public static ShownColumn of(Table.Column column) {
    return new ShownColumn(column, new HashMap<>());
  }

  /** Prepares the columns of a table, of which those on one measure share a unit. */
  public static List<ShownColumn> of(Table table) {
    Map<String, DisplayUnit> families = new HashMap<>();
    List<ShownColumn> shown =
        table.columns().stream().map(column -> new ShownColumn(column, families)).toList();
    // The start and the end of an episode share the unit of the later.
    ShownColumn latest =
        shown.stream()
            .filter(ShownColumn::isMoment)
            .reduce((one, other) -> other.unit.size() >= one.unit.size() ? other : one)
            .orElse(null);
    return shown.stream()
        .map(one -> latest != null && one.isMoment() ? new ShownColumn(one, latest) : one)
        .toList();
  }

  private ShownColumn(ShownColumn own, ShownColumn like) {
    column = own.column;
    stem = own.stem;
    sourceUnit = own.sourceUnit;
    unit = like.unit;
    decimals =
        own.unit.equals(like.unit) && like.decimals == 0
            ? own.decimals
            : Math.max(1, like.decimals);
  }

  private boolean isMoment() {
    return MOMENT.matcher(column.name()).matches() && !isBlank();
  }

  /** Returns the column as it was given. */
  public Table.Column column() {
    return column;
  }

  /** Returns the unit of the given numbers, as it is declared or as the name's ending says. */
  public String sourceUnit() {
    return sourceUnit;
  }

  /** Returns whether the numbers are shown in another unit than they were given in. */
  public boolean isConverted() {
    return unit.size() != 1;
  }

  /** Returns the name that the column has in the shown unit, such as {@code period_h}. */
  public String name() {
    return isConverted()
        ? stem + "_" + unit.name().replaceFirst("^1/", "per_").replace("/", "_per_")
        : column.name();
  }

  /** Returns the name as words, without the unit. */
  public String words() {
    String words = stem.equals("order_median") ? "median synchrony" : stem.replace('_', ' ');
    return sourceUnit.equals("Hz") && !words.matches(".*(frequency|rate).*")
        ? words + " frequency"
        : words;
  }

  /** Returns a heading such as "Period (h)". */
  public String heading() {
    String after = Plain.after(unit).strip();
    return (isChance() && stem.length() == 1 ? stem : Words.capitalised(words()))
        + (after.isEmpty() ? "" : " (" + after + ")");
  }

  /** Returns a number in the shown unit. */
  public double number(int row) {
    return column.number(row) / unit.size();
  }

  /** Returns how many decimals the column needs, or -1 if its numbers need an exponent. */
  public int decimals() {
    return isChance() || decimals > MOST_DECIMALS ? -1 : decimals;
  }

  /** Returns a cell, or "" if it is blank. */
  public String text(int row) {
    double value = number(row);
    if (column.isText() || !Double.isFinite(value)) {
      return column.text(row);
    }
    if (isChance() && value >= 0 && value <= 1) {
      return value < LEAST_CHANCE ? "< 0.0001" : Plain.p(value).substring("p = ".length());
    }
    String text = String.format(Locale.ROOT, "%." + Math.max(0, decimals()) + "f", value);
    // A value far below its neighbours must not read as 0.
    return decimals() < 0 || Math.abs(value) >= 1e12 || (value != 0 && text.matches("-?[0.]+"))
        ? Plain.number(value, decimals() < 0 ? 3 : 1)
        : text;
  }

  /** Returns a cell with its unit. */
  public String withUnit(int row) {
    return text(row).isEmpty() ? "unknown" : text(row) + (column.isText() ? "" : Plain.after(unit));
  }

  boolean isBlank() {
    for (int row = 0; row < column.size(); row++) {
      if (column.isText() ? !column.text(row).isEmpty() : !Double.isNaN(column.number(row))) {
        return false;
      }
    }
    return true;
  }

  private boolean isChance() {
    return !column.isText() && CHANCE.matcher(column.name()).matches();
  }
}
