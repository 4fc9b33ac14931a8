package org.undula.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Event;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

/**
 * One plot of a {@link Figure}. Values in "s" or "Hz" are shown in a unit that suits them, such as
 * hours.
 */
public final class Panel {
  /** How a panel shows its data. A release may add kinds. */
  public enum Kind {
    /** From {@link #lines} or {@link #curves}. */
    LINES,
    /** From {@link #points}. */
    POINTS,
    /** From {@link #histogram}. */
    HISTOGRAM,
    /** From {@link #bars}. */
    BARS,
    /** From {@link #raster}. */
    RASTER,
    /** From {@link #image}. */
    IMAGE,
    /** From {@link #map}. */
    MAP,
    /** From {@link #grid}. */
    GRID,
    /** From {@link #superPlot}. */
    SUPERPLOT,
    /** From {@link #polar}. */
    POLAR,
    /** From {@link #actogram}. */
    ACTOGRAM
  }

  /**
   * The columns or rows of a {@link #grid}.
   *
   * @param label what they are, with any unit
   * @param ticks a word for each; an empty one is not shown
   */
  public record Side(String label, List<String> ticks) {
    /** Copies the words. */
    public Side {
      ticks = List.copyOf(ticks);
    }
  }

  /** The cells of a {@link #grid}, row by row from the top, and which of them are outlined. */
  public record Grid(
      Side columns, Side rows, Channel values, String outline, IntPredicate outlined) {}

  /** The labelled area between two channels, such as the quartiles round a median. */
  public record Band(String label, Channel low, Channel high) {}

  /** A labelled line round the cells of a TFR whose value is above a level. */
  public record Outline(String label, Tfr cells, double level) {}

  /** A labelled horizontal line, such as a threshold. */
  public record Level(String label, double value) {}

  /** Labelled instants, such as beats. */
  public record Marks(String label, List<Double> seconds) {
    /** Copies the times. */
    public Marks {
      seconds = List.copyOf(seconds);
    }
  }

  /** The values at the bottom and the top of a panel, which for an image are in Hz. */
  public record Range(double low, double high) {
    /** Checks that the range is finite and rises. */
    public Range {
      if (!(low < high) || Double.isInfinite(high - low)) {
        throw new IllegalArgumentException("A range cannot run from " + low + " to " + high + ".");
      }
    }
  }

  private final Kind kind;
  private String title;
  private String role = "";
  private String row = "";
  private @Nullable TimeAxis time;
  private @Nullable Channel abscissa;
  private List<Channel> lines = List.of();
  private @Nullable Tfr tfr;
  private @Nullable Picture picture;
  private @Nullable Ridges ridges;
  private @Nullable Episodes episodes;
  private @Nullable Episodes ends;
  private List<Level> levels = List.of();
  private List<Marks> marks = List.of();
  private List<String> categories = List.of();
  private List<Band> bands = List.of();
  private List<Outline> outlines = List.of();
  private List<Event> events = List.of();
  private @Nullable Range range;
  private @Nullable Grid grid;
  private List<Dots> dots = List.of();
  private double height = 1;

  private Panel(Kind kind, String title) {
    this.kind = kind;
    this.title = title;
  }

  private Panel changed(Consumer<Panel> change) {
    Panel copy = new Panel(kind, title);
    copy.role = role;
    copy.row = row;
    copy.time = time;
    copy.abscissa = abscissa;
    copy.lines = lines;
    copy.tfr = tfr;
    copy.picture = picture;
    copy.ridges = ridges;
    copy.episodes = episodes;
    copy.ends = ends;
    copy.levels = levels;
    copy.marks = marks;
    copy.categories = categories;
    copy.bands = bands;
    copy.outlines = outlines;
    copy.events = events;
    copy.range = range;
    copy.grid = grid;
    copy.dots = dots;
    copy.height = height;
    change.accept(copy);
    return copy;
  }

  /**
   * Plots channels of one unit over time. The title labels the vertical axis, and the unit is added
   * to it.
   */
  public static Panel lines(String title, TimeAxis time, List<Channel> channels) {
    return new Panel(Kind.LINES, title)
        .changed(
            panel -> {
              panel.time = time;
              panel.lines = List.copyOf(channels);
            });
  }

  /**
   * Plots channels over another, such as a wave shape over its phase. It does not share the time
   * axis.
   */
  public static Panel curves(String title, Channel abscissa, List<Channel> channels) {
    return over(Kind.LINES, title, abscissa, channels);
  }

  /**
   * Plots a dot for each value of the channels over that of another, as in a Bland-Altman plot.
   * {@link #withLevel} adds the bias and the limits.
   */
  public static Panel points(String title, Channel abscissa, List<Channel> channels) {
    return over(Kind.POINTS, title, abscissa, channels).withHeight(2);
  }

  /**
   * Counts the values that are present in round bins. The channel's name and unit label the
   * horizontal axis.
   *
   * @param title what is counted, such as "Cells"
   */
  public static Panel histogram(String title, Channel values) {
    return over(Kind.HISTOGRAM, title, values, List.of()).withHeight(1.3);
  }

  private static Panel over(Kind kind, String title, Channel abscissa, List<Channel> channels) {
    return new Panel(kind, title)
        .changed(
            panel -> {
              panel.abscissa = abscissa;
              panel.lines = List.copyOf(channels);
            });
  }

  /** Draws a bar for each value, with its name below it. */
  public static Panel bars(String title, List<String> names, Channel values) {
    return bars(title, names, values, Kind.BARS);
  }

  private static Panel bars(String title, List<String> names, Channel values, Kind kind) {
    if (names.size() != values.size()) {
      throw new IllegalArgumentException("Each bar needs one name.");
    }
    return new Panel(kind, title)
        .changed(
            panel -> {
              panel.categories = List.copyOf(names);
              panel.lines = List.of(values);
              panel.height = 1.3;
            });
  }

  /**
   * Shows each member as a row of colours over time, the first at the top. Missing values are
   * blank, and a few members are named by their channels. Each channel is read once, in pieces, so
   * there may be thousands. {@link #withRange} fixes the colour bar.
   *
   * @param title what the values are, such as "Period"; the unit is that of the channels
   */
  public static Panel raster(String title, TimeAxis time, List<Channel> members) {
    if (members.isEmpty() || members.stream().anyMatch(member -> member.size() != time.size())) {
      throw new IllegalArgumentException("Give at least one member, with a value for each time.");
    }
    return new Panel(Kind.RASTER, title)
        .changed(
            panel -> {
              panel.role = "members";
              panel.time = time;
              panel.lines = List.copyOf(members);
              panel.height = Math.min(2.4, 0.8 + 0.12 * members.size());
            });
  }

  /**
   * Shows values on an image, with a colour bar and a scale bar. {@link #withRange} fixes the
   * colours.
   */
  public static Panel map(String title, Picture picture) {
    return new Panel(Kind.MAP, title)
        .changed(panel -> panel.picture = picture)
        .withRole("map")
        .withHeight(3);
  }

  /** Returns what a {@link #map} shows. */
  public Optional<Picture> picture() {
    return Optional.ofNullable(picture);
  }

  /**
   * Shows a matrix in colours. The values' name and unit label the colour bar, whose ends {@link
   * #withRange} fixes.
   */
  public static Panel grid(String title, Grid cells) {
    if (cells.values().size() != cells.columns().ticks().size() * cells.rows().ticks().size()) {
      throw new IllegalArgumentException("Each cell needs one value.");
    }
    return new Panel(Kind.GRID, title).changed(panel -> panel.grid = cells).withHeight(3);
  }

  /** Returns the cells of a {@link #grid(String, Grid)}. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /** Shows the members, the replicates and the mean of each condition, side by side. */
  public static Panel superPlot(String title, String unit, List<Dots> conditions) {
    return dotted(Kind.SUPERPLOT, title, unit, conditions);
  }

  /** As {@link #superPlot}, for values on a circle from 0 to {@code cycle}. */
  public static Panel polar(String title, String unit, double cycle, List<Dots> conditions) {
    return dotted(Kind.POLAR, title, unit, conditions).withRange(0, cycle);
  }

  private static Panel dotted(Kind kind, String title, String unit, List<Dots> conditions) {
    double[] means = conditions.stream().mapToDouble(Dots::mean).toArray();
    return bars(
            title,
            conditions.stream().map(Dots::name).toList(),
            Channel.of(title, unit, means),
            kind)
        .changed(panel -> panel.dots = List.copyOf(conditions))
        .withHeight(Dots.HEIGHT);
  }

  /** Returns the conditions of a {@link #superPlot} or a {@link #polar} plot. */
  public List<Dots> dots() {
    return dots;
  }

  /**
   * Draws rows of bars, each two cycles long. {@link #withRange} gives the values that fill one.
   */
  public static Panel actogram(String title, double cycleSeconds, List<Channel> rows) {
    Channel ends = Channel.of("Time", "s", new double[] {0, 2 * cycleSeconds});
    return over(Kind.ACTOGRAM, title, ends, rows).withRole("actogram").withHeight(3);
  }

  /** Shows a TFR with its colour bar. */
  public static Panel image(Tfr tfr) {
    return new Panel(Kind.IMAGE, tfr.name())
        .changed(
            panel -> {
              panel.time = tfr.time();
              panel.role = "tfr";
              panel.tfr = tfr;
              panel.height = 3;
            });
  }

  /** Returns this image with other cells, such as a coarser TFR of the same record. */
  public Panel withTfr(Tfr cells) {
    return changed(panel -> panel.tfr = cells);
  }

  /** Returns this panel with ridges on top. */
  public Panel withRidges(Ridges shown) {
    return changed(panel -> panel.ridges = shown);
  }

  /** Returns this panel with episodes shaded. */
  public Panel withEpisodes(Episodes shown) {
    return changed(panel -> panel.episodes = shown);
  }

  /** Returns this panel of lines with the times veiled at which edge effects make them unsure. */
  public Panel withEnds(Episodes veiled) {
    return changed(panel -> panel.ends = veiled);
  }

  /** Returns the times that are {@linkplain #withEnds veiled}. */
  public Optional<Episodes> ends() {
    return Optional.ofNullable(ends);
  }

  /** Returns this panel with one more horizontal line. */
  public Panel withLevel(String label, double value) {
    return changed(panel -> panel.levels = and(levels, new Level(label, value)));
  }

  /** Returns this panel with instants marked on its first line. */
  public Panel withMarks(String label, double[] seconds) {
    Marks added = new Marks(label, Arrays.stream(seconds).boxed().toList());
    return changed(panel -> panel.marks = and(marks, added));
  }

  /** Returns this panel of lines with the area between two more channels shaded behind them. */
  public Panel withBand(String label, Channel low, Channel high) {
    return changed(panel -> panel.bands = and(bands, new Band(label, low, high)));
  }

  /**
   * Returns this image with a line round the regions in which another TFR, or the same, is above a
   * level.
   */
  public Panel withOutline(String label, Tfr cells, double level) {
    return changed(panel -> panel.outlines = and(outlines, new Outline(label, cells, level)));
  }

  /** Returns this panel over time with events marked, in a colour for each label. */
  public Panel withEvents(List<Event> shown) {
    return changed(panel -> panel.events = List.copyOf(shown));
  }

  /** Returns this panel with another title. */
  public Panel withTitle(String words) {
    return changed(panel -> panel.title = words);
  }

  /** Returns this panel with a word, such as "signal", by which a {@link FigureStyle} picks it. */
  public Panel withRole(String word) {
    return changed(panel -> panel.role = word);
  }

  /** Returns this raster with a word for one of its rows, such as "cell", to label that axis. */
  public Panel withRowsCalled(String word) {
    return changed(panel -> panel.row = word);
  }

  /** Returns the word for one row of a raster, or "". */
  public String rowsCalled() {
    return row.isEmpty() && role.equals("members") ? "member" : row;
  }

  private static <T> List<T> and(List<T> items, T added) {
    return Stream.concat(items.stream(), Stream.of(added)).toList();
  }

  /** Returns this panel with another height, relative to the 1 of lines and the 3 of an image. */
  public Panel withHeight(double relative) {
    return changed(panel -> panel.height = relative);
  }

  /** Returns this panel with a fixed vertical range, instead of one that holds all its values. */
  public Panel withRange(double low, double high) {
    Range fixed = new Range(low, high);
    return changed(panel -> panel.range = fixed);
  }

  /** Returns the vertical range, if it is fixed. */
  public Optional<Range> range() {
    return Optional.ofNullable(range);
  }

  /** Returns how the data are shown. */
  public Kind kind() {
    return kind;
  }

  /** Returns the role, which is "tfr" for an image, "members" for a raster, and otherwise "". */
  public String role() {
    return role;
  }

  /** Returns the names of the {@link #bars}. */
  public List<String> categories() {
    return categories;
  }

  /** Returns the shaded areas. */
  public List<Band> bands() {
    return bands;
  }

  /** Returns the outlines on an image. */
  public List<Outline> outlines() {
    return outlines;
  }

  /** Returns the marked events. */
  public List<Event> events() {
    return events;
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns the times, if the panel is over time. */
  public Optional<TimeAxis> time() {
    return Optional.ofNullable(time);
  }

  /** Returns the horizontal values of {@link #curves}, {@link #points} or a {@link #histogram}. */
  public Optional<Channel> abscissa() {
    return Optional.ofNullable(abscissa);
  }

  /** Returns the plotted channels. */
  public List<Channel> channels() {
    return lines;
  }

  /** Returns the TFR of an {@link #image}. */
  public Optional<Tfr> tfr() {
    return Optional.ofNullable(tfr);
  }

  /** Returns the ridges on top. */
  public Optional<Ridges> ridges() {
    return Optional.ofNullable(ridges);
  }

  /** Returns the shaded episodes. */
  public Optional<Episodes> episodes() {
    return Optional.ofNullable(episodes);
  }

  /** Returns the horizontal lines. */
  public List<Level> levels() {
    return levels;
  }

  /** Returns the marked instants. */
  public List<Marks> marks() {
    return marks;
  }

  /** Returns the relative height. */
  public double height() {
    return height;
  }
}
