package org.undula.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

/** One plot of a {@link Figure}: lines over time, a TFR, or lines over some other quantity. */
public final class Panel {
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

  private final String title;
  private @Nullable TimeAxis time;
  private @Nullable Channel abscissa;
  private List<Channel> lines = List.of();
  private @Nullable Tfr tfr;
  private @Nullable Ridges ridges;
  private @Nullable Episodes episodes;
  private List<Level> levels = List.of();
  private List<Marks> marks = List.of();
  private @Nullable Range range;
  private double height = 1;

  private Panel(String title) {
    this.title = title;
  }

  private Panel changed(Consumer<Panel> change) {
    Panel copy = new Panel(title);
    copy.time = time;
    copy.abscissa = abscissa;
    copy.lines = lines;
    copy.tfr = tfr;
    copy.ridges = ridges;
    copy.episodes = episodes;
    copy.levels = levels;
    copy.marks = marks;
    copy.range = range;
    copy.height = height;
    change.accept(copy);
    return copy;
  }

  /**
   * Plots channels of one unit over time. The title labels the vertical axis, and the unit is added
   * to it.
   */
  public static Panel lines(String title, TimeAxis time, List<Channel> channels) {
    return new Panel(title)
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
    return new Panel(title)
        .changed(
            panel -> {
              panel.abscissa = abscissa;
              panel.lines = List.copyOf(channels);
            });
  }

  /** Shows a TFR with its colour bar. */
  public static Panel image(Tfr tfr) {
    return new Panel(tfr.name())
        .changed(
            panel -> {
              panel.time = tfr.time();
              panel.tfr = tfr;
              panel.height = 3;
            });
  }

  /** Returns this panel with ridges on top. */
  public Panel withRidges(Ridges shown) {
    return changed(panel -> panel.ridges = shown);
  }

  /** Returns this panel with episodes shaded. */
  public Panel withEpisodes(Episodes shown) {
    return changed(panel -> panel.episodes = shown);
  }

  /** Returns this panel with one more horizontal line. */
  public Panel withLevel(String label, double value) {
    return changed(
        panel ->
            panel.levels =
                Stream.concat(levels.stream(), Stream.of(new Level(label, value))).toList());
  }

  /** Returns this panel with instants marked on its first line. */
  public Panel withMarks(String label, double[] seconds) {
    Marks added = new Marks(label, Arrays.stream(seconds).boxed().toList());
    return changed(panel -> panel.marks = Stream.concat(marks.stream(), Stream.of(added)).toList());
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

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns the times, unless the panel has an {@link #abscissa}. */
  public Optional<TimeAxis> time() {
    return Optional.ofNullable(time);
  }

  /** Returns the horizontal values of a panel of {@link #curves}. */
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
