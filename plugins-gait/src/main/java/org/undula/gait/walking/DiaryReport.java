package org.undula.gait.walking;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Panel;

/** A {@link Diary} as tables by hour and by day, and as a figure. */
final class DiaryReport {
  /** A day describes a person only if the sensor was worn for most of its waking hours. */
  private static final double VALID_DAY_SECONDS = 10 * 3600;

  /** The figure shows steps over this many minutes at a time. */
  private static final int SHOWN_MINUTES = 10;

  private final Diary diary;
  private final List<Span> days;

  DiaryReport(Diary diary) {
    this.diary = diary;
    days = diary.periods(Diary.DAY);
  }

  Table hours() {
    List<Span> hours = diary.periods(Diary.HOUR);
    List<Table.Column> columns = dated(hours);
    columns.add(column("hour", hours, hour -> Math.floorDiv(hour.from() % Diary.DAY, Diary.HOUR)));
    columns.addAll(measures(hours));
    return Table.of("hours", columns).asListing();
  }

  Table days() {
    List<Table.Column> columns = dated(days);
    columns.addAll(measures(days));
    columns.add(column("peak_1_min_cadence", days, day -> diary.peakCadence(day, 1)));
    columns.add(column("peak_30_min_cadence", days, day -> diary.peakCadence(day, 30)));
    columns.add(column("valid", days, day -> isValid(day) ? 1 : 0));
    return Table.of("days", columns).asListing();
  }

  /** Returns the summary's columns: the time not worn, and means over the valid days. */
  List<Table.Column> totals() {
    return List.of(
        Table.Column.ofNumbers(
            "non_wear_s", diary.sum(Diary.Entry.NON_WEAR_SECONDS, diary.minutes())),
        Table.Column.ofNumbers("valid_days", (double) days.stream().filter(this::isValid).count()),
        daily("steps_per_day", day -> diary.sum(Diary.Entry.STEPS, day)),
        daily("walking_min_per_day", day -> diary.sum(Diary.Entry.WALKING_SECONDS, day) / 60),
        daily("peak_1_min_cadence", day -> diary.peakCadence(day, 1)),
        daily("peak_30_min_cadence", day -> diary.peakCadence(day, 30)));
  }

  /** Returns a row of colours for each day, and bars of the days' totals. */
  List<Panel> panels() {
    List<String> names =
        days.stream()
            .map(day -> diary.date(day).map(LocalDate::toString).orElse("day " + number(day)))
            .toList();
    TimeAxis clock =
        new TimeAxis(30.0 * SHOWN_MINUTES, 1 / (60.0 * SHOWN_MINUTES), Diary.DAY / SHOWN_MINUTES);
    List<Channel> rows =
        IntStream.range(0, days.size())
            .mapToObj(day -> Channel.of(names.get(day), "steps/min", throughDay(days.get(day))))
            .toList();
    return List.of(
        Panel.raster("Steps, where worn", clock, rows).withRole("days").withHeight(2),
        Panel.bars(
            "Walking steps",
            names,
            channel("steps", "", day -> diary.whileWorn(Diary.Entry.STEPS, day))),
        Panel.bars("Time worn", names, channel("worn", "h", day -> diary.wornSeconds(day) / 3600)));
  }

  private double[] throughDay(Span day) {
    return IntStream.iterate(day.from(), from -> from < day.to(), from -> from + SHOWN_MINUTES)
        .mapToObj(from -> new Span(from, from + SHOWN_MINUTES))
        .mapToDouble(
            part ->
                (diary.whileWorn(Diary.Entry.STEPS, part)
                        + diary.sum(Diary.Entry.RUNNING_STEPS, part))
                    / SHOWN_MINUTES)
        .toArray();
  }

  private Channel channel(String name, String unit, ToDoubleFunction<Span> measure) {
    return Channel.of(name, unit, days.stream().mapToDouble(measure).toArray());
  }

  private boolean isValid(Span day) {
    return diary.wornSeconds(day) >= VALID_DAY_SECONDS;
  }

  private Table.Column daily(String name, ToDoubleFunction<Span> measure) {
    return Table.Column.ofNumbers(
        name, Statistics.mean(days.stream().filter(this::isValid).mapToDouble(measure).toArray()));
  }

  private static int number(Span period) {
    return period.from() / Diary.DAY + 1;
  }

  private List<Table.Column> dated(List<Span> periods) {
    List<Table.Column> columns =
        new ArrayList<>(List.of(column("day", periods, DiaryReport::number)));
    List<String> dates =
        periods.stream()
            .flatMap(period -> diary.date(period).stream())
            .map(LocalDate::toString)
            .toList();
    if (!dates.isEmpty()) {
      columns.add(Table.Column.ofText("date", dates));
    }
    return columns;
  }

  private List<Table.Column> measures(List<Span> periods) {
    return List.of(
        column("worn_min", periods, period -> diary.wornSeconds(period) / 60),
        column(
            "non_wear_min",
            periods,
            period -> diary.sum(Diary.Entry.NON_WEAR_SECONDS, period) / 60),
        column("steps", periods, period -> diary.whileWorn(Diary.Entry.STEPS, period)),
        column(
            "walking_min",
            periods,
            period -> diary.whileWorn(Diary.Entry.WALKING_SECONDS, period) / 60),
        column(
            "running_steps", periods, period -> diary.whileWorn(Diary.Entry.RUNNING_STEPS, period)),
        column(
            "running_min",
            periods,
            period -> diary.whileWorn(Diary.Entry.RUNNING_SECONDS, period) / 60));
  }

  private static Table.Column column(
      String name, List<Span> periods, ToDoubleFunction<Span> measure) {
    return Table.Column.ofNumbers(name, periods.stream().mapToDouble(measure).toArray());
  }
}
