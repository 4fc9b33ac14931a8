package org.undula.io.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;

/**
 * The columns that may tell the tracks of a long table apart, and the one that orders each track's
 * rows.
 */
public final class TrackColumns {
  /** How much a column's heading suggests that it names tracks, from the least to the most. */
  enum Kind {
    /** It labels rows, and names tracks only if that explains times that repeat. */
    LABEL,
    /** It names something that is measured over time, such as a cell or an animal. */
    SUBJECT,
    /** A tracker or the user says that it names tracks. */
    TRACK
  }

  record Key(Heading heading, Kind kind) {}

  private static final String NUMBERED = "( ?(id|name|number|num|no|nr|nº| n|index|idx|label))?";
  private static final Pattern TRACK =
      Pattern.compile(
          "(track(let)?|traj(ectory)?|particle)" + NUMBERED + "|tid|(\\w+ )?track objects label");
  private static final Pattern SUBJECT =
      Pattern.compile(
          "(metadata )?(cell|roi|well|nucleus|neuron|unit|organoid|embryo|larva|worm|colony|object|animal|mouse|rat|fly|fish|plant|individual|subject|participant|patient|sensor|channel|device|series|variable|site)"
              + NUMBERED);
  private static final Pattern LABEL =
      Pattern.compile(
          "(metadata )?(id|label|name|type|key|group|condition|treatment|genotype|replicate|rep|trial|run|sweep|session|plate|position|field|experiment)"
              + NUMBERED
              + "|\\w+ id|sample name");

  /** These may be measured too, so they are labels only if they have few values. */
  private static final Pattern TREATMENT =
      Pattern.compile(
          "(metadata )?(fov|field of view|dish|chamber|batch|cage|group|condition|treatment|dose|drug)"
              + NUMBERED);

  private static final Pattern FRAME =
      Pattern.compile(
          "(metadata )?(frames?|slice|time ?point|step|sample|index)"
              + NUMBERED
              + "|metadata t|group index");
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "|unnamed|(spot )?id|label|(image|object|group) (number|index|length)|metadata .*|parent .*|number object number|track objects parent .*|visibility|manual (spot )?color");

  private static final int DATED = 6;
  private static final int FEWEST_PER_LABEL = 8;

  /** A count that starts again sooner than this is one of sub-frames or of rows in a packet. */
  private static final int SHORTEST_TRACK = 24;

  private final List<Key> keys = new ArrayList<>();
  private final List<Heading> measures = new ArrayList<>();
  private final ColumnRoles.@Nullable Clock clock;
  private final boolean named;

  /**
   * Sorts the columns by their headings and first values.
   *
   * @throws UndulaException if the options name a column that is absent
   */
  public TrackColumns(List<Column> columns, ReadOptions options) {
    List<Heading> headings = columns.stream().map(Column::heading).toList();
    String wanted = options.get(ReadSetting.TRACK_COLUMN).orElse("");
    named = !wanted.isEmpty() && !wanted.equalsIgnoreCase("none");
    List<Heading> chosen =
        named
            ? Stream.of(wanted.split(","))
                .map(name -> Heading.find(name, headings))
                .distinct()
                .toList()
            : List.of();
    String time = options.get(ReadSetting.TIME_COLUMN).orElse("");
    Optional<Column> timed =
        time.equalsIgnoreCase("none")
            ? Optional.empty()
            : time.isEmpty()
                ? columns.stream()
                    .filter(column -> timeRank(column) > 0 && !chosen.contains(column.heading()))
                    .reduce(
                        (first, next) ->
                            timeRank(next) > timeRank(first)
                                    || (timeRank(next) == DATED
                                        && distinct(next) >= distinct(first))
                                ? next
                                : first)
                    .or(() -> unnamedFrames(columns))
                : Optional.of(columns.get(Heading.find(time, headings).column() - 1));
    clock =
        timed
            .map(
                column ->
                    new ColumnRoles.Clock(
                        column,
                        time.isEmpty() && timeRank(column) <= 2
                            ? ColumnRoles.Evidence.COUNTER
                            : ColumnRoles.Evidence.NAME))
            .orElse(null);
    chosen.forEach(heading -> keys.add(new Key(heading, Kind.TRACK)));
    for (Column column : columns) {
      if (timed.map(Column::heading).equals(Optional.of(column.heading()))
          || chosen.contains(column.heading())) {
        continue;
      }
      Optional<Kind> kind =
          kind(column)
              .or(
                  () ->
                      timed
                          .filter(
                              times ->
                                  !TrackMeasures.isPlace(column.heading())
                                      && marksRestarts(column, times))
                          .map(times -> Kind.LABEL));
      if (wanted.isEmpty()) {
        kind.ifPresent(found -> keys.add(new Key(column.heading(), found)));
      }
      boolean rowNames =
          column.heading().label().isEmpty()
              && (column.heading().column() > 1 || !column.isWhole());
      boolean aside =
          kind.isPresent()
              || timeRank(column) > 0
              || (BOOKKEEPING.matcher(column.words()).matches()
                  && !rowNames
                  && (column.words().length() > 0 || column.heading().label().isEmpty()));
      if (!aside
          && (column.content() == Column.Content.NUMBERS
              || column.content() == Column.Content.EMPTY)) {
        measures.add(column.heading());
      }
    }
    if (clock == null) {
      keys.removeIf(key -> key.kind == Kind.LABEL);
    }
  }

  /** Returns the columns that may name tracks. Without any, the table is an ordinary one. */
  public List<Heading> candidates() {
    return measures.isEmpty() ? List.of() : keys.stream().map(Key::heading).toList();
  }

  /** Returns the column of times or frame numbers, if there is one. */
  public Optional<Heading> time() {
    return Optional.ofNullable(clock).map(found -> found.column().heading());
  }

  /** Returns the columns that hold measurements. */
  public List<Heading> measures() {
    return List.copyOf(measures);
  }

  List<Key> keys() {
    return keys;
  }

  ColumnRoles.@Nullable Clock clock() {
    return clock;
  }

  /** Returns whether the user named the keys. */
  boolean isNamed() {
    return named;
  }

  private static Optional<Kind> kind(Column column) {
    String name = column.words();
    boolean text = column.content() == Column.Content.TEXT;
    boolean codes =
        column.content() == Column.Content.NUMBERS
            && column.isWhole()
            && column.heading().unit().isEmpty();
    if (TRACK.matcher(name).matches()
        && (text || codes || column.content() == Column.Content.EMPTY)
        && (name.contains("objects") || !isNumbered(column))) {
      return Optional.of(Kind.TRACK);
    }
    if ((text || (codes && !isNumbered(column))) && SUBJECT.matcher(name).matches()) {
      return Optional.of(Kind.SUBJECT);
    }
    boolean label =
        codes
            && !isNumbered(column)
            && LABEL.matcher(name).matches()
            && !name.matches("(packet|package|frame|sample|position)( id)?");
    boolean treatment =
        column.content() == Column.Content.NUMBERS
            && !isNumbered(column)
            && TREATMENT.matcher(name).matches()
            && Arrays.stream(column.first()).distinct().count()
                <= Math.max(1, column.first().length / FEWEST_PER_LABEL);
    return text || label || treatment ? Optional.of(Kind.LABEL) : Optional.empty();
  }

  /**
   * Returns whether a column of whole numbers changes where the time starts again, and nowhere
   * else.
   */
  private static boolean marksRestarts(Column column, Column time) {
    double[] codes = column.first();
    double[] times = time.first();
    return column.content() == Column.Content.NUMBERS
        && column.isWhole()
        && distinct(column) > 1
        && IntStream.range(1, times.length)
            .allMatch(row -> (times[row] < times[row - 1]) == (codes[row] != codes[row - 1]));
  }

  /** Finds a column that counts the rows of each track, whatever its heading. */
  private static Optional<Column> unnamedFrames(List<Column> columns) {
    return columns.stream()
        .filter(column -> column.content() == Column.Content.NUMBERS && column.isWhole())
        .filter(
            column ->
                ClockSigns.share(column.steps(), step -> step == 1) > 1 - 1.0 / SHORTEST_TRACK)
        .filter(frames -> columns.stream().anyMatch(other -> marksRestarts(other, frames)))
        .findFirst();
  }

  /** A heading such as "cell 3" heads the values of one cell. */
  private static boolean isNumbered(Column column) {
    return column.heading().name().chars().anyMatch(Character::isDigit);
  }

  /**
   * Returns how well a column would order the rows: above 2 for times, 1 or 2 for frame numbers,
   * and else 0.
   */
  private static int timeRank(Column column) {
    Heading heading = column.heading();
    if (column.content() == Column.Content.STAMPS || column.content() == Column.Content.SIXTIETHS) {
      return DATED;
    }
    if (column.content() != Column.Content.NUMBERS) {
      return 0;
    }
    String name = column.words();
    if (column.isWhole()
        && FRAME.matcher(name).matches()
        && !(TimeUnits.stated(heading) > 0)
        && !isNumbered(column)) {
      return 2;
    }
    boolean time =
        ClockSigns.hasTimeName(column)
            || (TimeUnits.namesOnlyTime(heading)
                && !isNumbered(column)
                && !name.matches("s|d|h|min|life ?time"));
    if (time && ClockSigns.countsFrames(heading)) {
      return 2;
    }
    if (time && (heading.unit().isEmpty() || TimeUnits.stated(heading) > 0)) {
      return 3 + (TimeUnits.stated(heading) > 0 ? 1 : 0) + (TimeUnits.hasTimeWord(heading) ? 1 : 0);
    }
    return name.equals("image number") ? 1 : 0;
  }

  private static long distinct(Column column) {
    return Arrays.stream(column.first()).distinct().count();
  }
}
