package org.undula.io.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Labels;
import org.undula.data.Samples;
import org.undula.data.Table;
import org.undula.read.Heading;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;

/**
 * A table with a row for each track and time, which is read as a channel for each track and
 * measure. All share one time axis, and are missing outside their own spans.
 */
public final class LongTable {
  /**
   * A column that may name tracks.
   *
   * @param codes each row's index into the names, or NaN
   * @param names the column's distinct cells
   */
  public record Names(Samples codes, List<String> names) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Track(String name, int[] rows) {}

  private static final int FEWEST_ROWS = 3;
  private static final int BYTES_PER_ROW = 64;

  private final TrackColumns columns;
  private final Grouping grouping;
  private final double[] times;
  private final Map<Heading, Names> labels;
  private final List<Track> tracks = new ArrayList<>();

  private LongTable(
      TrackColumns columns, Grouping grouping, double[] times, Map<Heading, Names> labels) {
    this.columns = columns;
    this.grouping = grouping;
    this.times = times;
    this.labels = labels;
    List<TrackColumns.Key> keys =
        grouping.keys.stream()
            .sorted(Comparator.comparingInt(key -> key.heading().column()))
            .toList();
    for (int[] rows : grouping.rows()) {
      tracks.add(
          new Track(
              keys.stream()
                  .map(
                      key ->
                          name(
                              key.heading(),
                              Objects.requireNonNull(labels.get(key.heading())),
                              rows[0]))
                  .collect(Collectors.joining(" ")),
              rows));
    }
    if (keys.size() == 1
        && tracks.stream().allMatch(track -> track.name.matches("\\D+ \\d{1,18}"))) {
      tracks.sort(
          Comparator.comparingLong(track -> Long.parseLong(track.name.replaceAll("\\D", ""))));
    }
  }

  /**
   * Returns the table's tracks, or nothing if its rows are one series.
   *
   * @param labels the cells of the {@link TrackColumns#candidates} that have any
   * @param clock the values of {@link TrackColumns#time}, if there is such a column
   */
  public static Optional<LongTable> find(
      TrackColumns columns, Map<Heading, Names> labels, @Nullable Samples clock, Job job) {
    List<TrackColumns.Key> keys =
        columns.keys().stream()
            .filter(key -> labels.containsKey(key.heading()))
            .sorted(Comparator.comparing(TrackColumns.Key::kind).reversed())
            .toList();
    Function<TrackColumns.Key, Names> cells =
        key -> Objects.requireNonNull(labels.get(key.heading()));
    if (keys.stream()
        .noneMatch(
            key -> key.kind() == TrackColumns.Kind.TRACK || cells.apply(key).names.size() > 1)) {
      return Optional.empty();
    }
    int size = cells.apply(keys.get(0)).codes.size();
    if (keys.get(0).kind() == TrackColumns.Kind.LABEL && clock != null && alwaysRises(clock)) {
      return Optional.empty();
    }
    job.requireMemory(
        (double) BYTES_PER_ROW * size,
        "Sorting its rows into tracks",
        "Split the table, or give --track-column none if its rows are one series");
    double[] times = new double[size];
    if (clock != null) {
      clock.read(0, times, 0, size);
    } else {
      Arrays.setAll(times, row -> row);
    }
    Grouping grouping = Grouping.whole(times);
    long repeatsAtFirst = grouping.repeats(times);
    boolean sure = false;
    for (TrackColumns.Key key : keys) {
      if (key.kind() == TrackColumns.Kind.LABEL
          || (sure && key.kind() == TrackColumns.Kind.TRACK && !columns.isNamed())) {
        continue;
      }
      Grouping finer = grouping.split(key, cells.apply(key).codes);
      boolean few = finer.count > grouping.count && finer.count <= size / 8;
      if (key.kind() == TrackColumns.Kind.TRACK
          ? finer.count > 0
          : few
              && (clock == null
                  || (!sure
                      && repeatsAtFirst < size / 10
                      && (finer.interleaves() || finer.falls(times) < grouping.falls(times))))) {
        grouping = finer;
        sure = true;
      }
    }
    grouping = columns.isNamed() ? grouping : refined(grouping, keys, cells, times);
    boolean explained =
        repeatsAtFirst >= Math.max(FEWEST_ROWS, size / 50)
            && grouping.repeats(times) <= repeatsAtFirst / 20
            && grouping.members() >= size / 2
            && grouping.sharesTimes(times);
    boolean single =
        grouping.count == 1
            && grouping.members() == size
            && !columns.isNamed()
            && grouping.falls(times) == 0;
    return (sure && !(single && clock == null)) || explained
        ? Optional.of(new LongTable(columns, grouping, times, labels))
        : Optional.empty();
  }

  private static boolean alwaysRises(Samples clock) {
    double[] pair = new double[2];
    for (int row = 1; row < clock.size(); row++) {
      clock.read(row - 1, pair, 0, 2);
      if (pair[1] <= pair[0]) {
        return false;
      }
    }
    return true;
  }

  /** Adds the key that explains the most repeated times, again and again. */
  private static Grouping refined(
      Grouping start,
      List<TrackColumns.Key> keys,
      Function<TrackColumns.Key, Names> cells,
      double[] times) {
    Grouping best = start;
    boolean tracked = start.keys.stream().anyMatch(key -> key.kind() == TrackColumns.Kind.TRACK);
    for (long repeats = best.repeats(times); repeats > 0; ) {
      Grouping coarse = best;
      for (TrackColumns.Key key : keys) {
        // Numbers within one image do not follow an object, and must not split a track that
        // divides.
        if (coarse.keys.contains(key)
            || (tracked && numbersWithinImages(key))
            || cells.apply(key).names.size() > times.length / FEWEST_ROWS) {
          continue;
        }
        Grouping finer = coarse.split(key, cells.apply(key).codes);
        long left =
            finer.count <= times.length / FEWEST_ROWS && finer.members() >= coarse.members() / 2
                ? finer.repeats(times)
                : repeats;
        if (left < repeats) {
          best = finer;
          repeats = left;
        }
      }
      if (best.keys.equals(coarse.keys)) {
        break;
      }
    }
    return best;
  }

  private static boolean numbersWithinImages(TrackColumns.Key key) {
    return key.heading().name().equals("ObjectNumber");
  }

  /** Names a track by its cell, and one that has only a number by its column too. */
  private static String name(Heading key, Names labels, int row) {
    double[] code = new double[1];
    labels.codes.read(row, code, 0, 1);
    String cell = labels.names.get((int) code[0]);
    String noun =
        TimeUnits.words(key).stream()
            .filter(word -> !word.equals("metadata"))
            .findFirst()
            .orElse("track");
    return cell.matches("-?\\d+([.,]0*)?") ? noun + " " + cell.replaceFirst("[.,].*", "") : cell;
  }

  /** Returns the columns that must be read: those that the options choose, or else all measures. */
  public List<Heading> measuresToRead(ReadOptions options) {
    List<Heading> chosen =
        options.channels().stream().flatMap(name -> measure(name).stream()).distinct().toList();
    return !chosen.isEmpty() && chosen.size() == options.channels().size()
        ? Stream.concat(chosen.stream(), places().stream()).distinct().toList()
        : columns.measures();
  }

  private List<Heading> places() {
    return TrackMeasures.places(
        columns.measures(),
        grouping.keys.stream().anyMatch(key -> key.kind() == TrackColumns.Kind.TRACK));
  }

  private Optional<Heading> measure(String name) {
    return columns.measures().stream()
        .filter(
            heading ->
                heading.name().equalsIgnoreCase(name)
                    || heading.label().equalsIgnoreCase(name)
                    || Integer.toString(heading.column()).equals(name))
        .findFirst();
  }

  /**
   * Returns the chosen channels.
   *
   * @param rows the measures that were read, in the file's order
   */
  public Recording recording(Rows rows, ReadOptions options, SampleStore store, Job job) {
    String keys =
        grouping.keys.stream()
            .map(key -> key.heading().mention())
            .collect(Collectors.joining(" and "));
    job.note(
        "It is a long table of "
            + tracks.size()
            + (tracks.size() == 1 ? " track" : " tracks")
            + ", told apart by "
            + keys
            + ". --track-column names other columns, or none.");
    if (grouping.members() < times.length) {
      job.warn(
          "Left out, as they have no track or no time: "
              + (times.length - grouping.members())
              + " of "
              + times.length
              + " rows.");
    }
    if (grouping.keys.stream().anyMatch(LongTable::numbersWithinImages) && !columns.isNamed()) {
      job.warn(
          "The objects were followed by their ObjectNumber, which is right only if every image numbers them alike. Export the labels of TrackObjects to be sure.");
    }
    ColumnRoles.Clock clock = columns.clock();
    TrackAxis axis =
        new TrackAxis(
            tracks.stream().map(Track::rows).toList(),
            clock == null ? null : times,
            step -> clock != null && Replicates.mayBeAt(step, clock, options),
            rows.place(),
            job);
    Map<Heading, Samples> all = new LinkedHashMap<>();
    Map<Heading, List<String>> aliases = new HashMap<>();
    boolean several = columns.measures().size() > 1;
    if ((long) tracks.size() * rows.channels().size() > ReadLimits.COLUMNS) {
      throw UndulaException.of(
          "Its "
              + tracks.size()
              + " tracks with "
              + rows.channels().size()
              + " measures make more than "
              + ReadLimits.COLUMNS
              + " channels, which is the limit. Choose one measure with ",
          Remedy.CHANNEL,
          ", or split the table. The measures are columns "
              + Heading.listing(columns.measures())
              + ".");
    }
    Set<String> taken = new HashSet<>();
    Map<String, Track> trackOf = new LinkedHashMap<>();
    for (int i = 0; i < tracks.size(); i++) {
      String track = tracks.get(i).name;
      for (Map.Entry<Heading, Samples> entry : rows.channels().entrySet()) {
        Heading measure = entry.getKey();
        String name = several ? track + " " + measure.name() : track;
        Heading heading =
            new Heading(
                measure.column(), taken.add(name) ? name : name + " #" + (i + 1), measure.unit());
        all.put(heading, axis.place(i, entry.getValue()));
        trackOf.put(heading.name(), tracks.get(i));
        aliases.put(
            heading,
            List.of(
                heading.name(),
                track,
                measure.name(),
                measure.label(),
                Integer.toString(measure.column())));
      }
    }
    Map<Heading, Samples> channels = chosen(all, aliases, options);
    Optional<Heading> usual =
        TrackMeasures.usual(columns.measures()).filter(any -> options.channels().isEmpty());
    if (options.channels().isEmpty() && rows.channels().size() > 1) {
      job.warn(
          "Each track has "
              + rows.channels().size()
              + " measures, and "
              + usual
                  .map(measure -> measure.name() + " is the one that is analysed")
                  .orElse("each is a channel")
              + ". --channel chooses among columns "
              + Heading.listing(List.copyOf(rows.channels().keySet()))
              + ".");
    }
    double[] ticks = axis.ticks();
    ReadLimits.checkGaps(
        (double) ticks.length * channels.size() / 10,
        (long) times.length * rows.channels().size(),
        "Its tracks hardly overlap in time");
    ColumnRoles.Clock shared =
        clock == null
            ? null
            : new ColumnRoles.Clock(
                new Column(
                    clock.column().heading(),
                    clock.column().content(),
                    Arrays.copyOf(ticks, Math.min(ticks.length, 1000))),
                clock.evidence());
    SampleStore.Series stamps = store.newSeries();
    Arrays.stream(ticks).forEach(stamps::add);
    return Timing.recording(
            new Rows(
                channels,
                clock == null ? null : stamps.finish(),
                rows.timeOrigin(),
                rows.statedRateHz(),
                tick -> rows.place().apply(axis.rowAt(tick))),
            shared,
            options,
            store,
            job)
        .withLabels(labelsOf(trackOf))
        .withLabels(placesOf(trackOf, rows, axis))
        .withUsual(
            usual.stream()
                .flatMap(
                    measure ->
                        channels.keySet().stream()
                            .filter(heading -> heading.column() == measure.column()))
                .map(Heading::name)
                .toList());
  }

  /** Returns the mean place of each channel's track. */
  private Labels placesOf(Map<String, Track> channels, Rows rows, TrackAxis axis) {
    List<Table.Column> found = new ArrayList<>();
    for (Heading place : places()) {
      Samples values = rows.channels().get(place);
      if (values == null) {
        return Labels.NONE;
      }
      IdentityHashMap<Track, Double> means = new IdentityHashMap<>();
      IntStream.range(0, tracks.size())
          .forEach(
              i -> means.put(tracks.get(i), Channel.wrap("", "", axis.place(i, values)).mean()));
      found.add(
          Table.Column.ofNumbers(
                  found.isEmpty() ? Labels.X : Labels.Y,
                  channels.values().stream()
                      .mapToDouble(track -> means.getOrDefault(track, Double.NaN))
                      .toArray())
              .withUnit(place.unit()));
    }
    return new Labels(List.copyOf(channels.keySet()), found);
  }

  /**
   * Returns the columns that stay the same within each track, other than one that just names it.
   */
  private Labels labelsOf(Map<String, Track> channels) {
    List<Table.Column> steady = new ArrayList<>();
    double[] codes = new double[times.length];
    for (Heading heading :
        labels.keySet().stream().sorted(Comparator.comparingInt(Heading::column)).toList()) {
      Names cells = Objects.requireNonNull(labels.get(heading));
      cells.codes.read(0, codes, 0, codes.length);
      IdentityHashMap<Track, List<String>> own = new IdentityHashMap<>();
      tracks.forEach(
          track ->
              own.put(
                  track,
                  Arrays.stream(track.rows)
                      .filter(row -> !Double.isNaN(codes[row]))
                      .map(row -> (int) codes[row])
                      .distinct()
                      .limit(2)
                      .mapToObj(cells.names::get)
                      .toList()));
      boolean names = grouping.keys.size() == 1 && grouping.keys.get(0).heading().equals(heading);
      if (!names && own.values().stream().allMatch(seen -> seen.size() < 2)) {
        steady.add(
            Table.Column.ofText(
                heading.name(),
                channels.values().stream()
                    .map(track -> String.join("", own.getOrDefault(track, List.of())))
                    .toList()));
      }
    }
    return steady.isEmpty() ? Labels.NONE : new Labels(List.copyOf(channels.keySet()), steady);
  }

  private Map<Heading, Samples> chosen(
      Map<Heading, Samples> all, Map<Heading, List<String>> aliases, ReadOptions options) {
    if (options.channels().isEmpty()) {
      return all;
    }
    Map<Heading, Samples> chosen = new LinkedHashMap<>();
    for (String name : options.channels()) {
      List<Map.Entry<Heading, Samples>> found =
          all.entrySet().stream()
              .filter(
                  entry ->
                      aliases.getOrDefault(entry.getKey(), List.of()).stream()
                          .anyMatch(name::equalsIgnoreCase))
              .toList();
      if (found.isEmpty()) {
        throw new UndulaException(
            "It has no measure or track '"
                + name
                + "'. The measures are columns "
                + Heading.listing(columns.measures())
                + ", and the first track is '"
                + tracks.get(0).name
                + "'.");
      }
      found.forEach(entry -> chosen.put(entry.getKey(), entry.getValue()));
    }
    return chosen;
  }
}
