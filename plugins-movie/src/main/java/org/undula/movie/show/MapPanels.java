package org.undula.movie.show;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.figure.Picture;
import org.undula.movie.CellMaps;
import org.undula.movie.Maps;
import org.undula.movie.RhythmMaps;
import org.undula.movie.WaveMaps;

/** The panels and the figures of maps. */
public final class MapPanels {
  private MapPanels() {}

  /** Returns the three maps, the periods' histogram and one pixel's trace. */
  public static Figure figure(RhythmMaps maps) {
    List<Panel> panels = panels(maps);
    Panel example =
        Panel.lines("Brightness", maps.example().time(), maps.example().channels())
            .withRole("signal");
    return maps.activeFraction() == 0
        ? Figure.of(headline(maps), List.of(panels.get(0), example))
        : new Figure(
            headline(maps),
            List.of(
                List.of(panels.get(0), panels.get(1), histogram(maps.period())),
                List.of(
                    phase(maps, List.of()),
                    Panel.map("The movie's mean", blank(maps)),
                    example.withTitle(maps.example().names().get(0)).withHeight(1.3))));
  }

  /** Returns the maps of the waves beside those of their phase and period. */
  public static Figure figure(WaveMaps waves, String verdict) {
    RhythmMaps rhythm = waves.rhythm();
    if (waves.speed().stretches().isEmpty()) {
      return new Figure(headline(rhythm) + "; " + verdict, figure(rhythm).columns());
    }
    List<Panel> panels = panels(waves);
    return new Figure(
        headline(rhythm)
            + "; "
            + verdict
            + " at "
            + rounded(waves.speed().median())
            + " "
            + waves.speed().unit(),
        List.of(
            List.of(
                phase(rhythm, waves.pointers()), panels(rhythm).get(0), histogram(rhythm.period())),
            List.of(panels.get(1), panels.get(0), histogram(waves.speed()))));
  }

  /** Returns the cells in the colours of a measure, over its histogram. */
  public static Figure figure(CellMaps cells, String measure) {
    Channel values = cells.values(measure);
    Panel map = Panel.map("", cells.picture(measure)).withHeight(3);
    return Figure.of(
        "",
        values.stretches().isEmpty() || measure.equals(CellMaps.VERDICT)
            ? List.of(map)
            : List.of(map, Panel.histogram("Cells", values)));
  }

  /** Returns each map, and the histogram of the first. */
  public static Figure figure(Maps maps) {
    List<Panel> panels = panels(maps);
    Channel first = maps.pictures().get(0).values();
    return new Figure(
        "",
        List.of(
            first.stretches().isEmpty()
                ? panels.subList(0, 1)
                : List.of(panels.get(0), histogram(first)),
            panels.subList(1, panels.size())));
  }

  static List<Panel> panels(Maps maps) {
    return maps.pictures().stream()
        .map(picture -> Panel.map(picture.values().name(), picture))
        .toList();
  }

  private static Panel phase(RhythmMaps maps, List<Picture.Pointer> pointers) {
    return Panel.map(
        "Phase at " + time(maps.phaseSeconds()),
        Maps.picture(maps.scale(), maps.phase(), maps.backdrop(), pointers));
  }

  private static Picture blank(RhythmMaps maps) {
    float[] none = new float[maps.scale().pixels()];
    Arrays.fill(none, Float.NaN);
    return Maps.picture(
        maps.scale(), Maps.values("Brightness", "", none), maps.backdrop(), List.of());
  }

  /**
   * A few wild pixels would squeeze all others into one bar, so the outer hundredths are left out.
   */
  private static Panel histogram(Channel values) {
    double[] ends = values.quantiles(0.01, 0.99);
    return Panel.histogram(
        "Pixels",
        Channel.of(
            values.name(),
            values.unit(),
            Arrays.stream(values.toArray())
                .filter(value -> value >= ends[0] && value <= ends[1])
                .toArray()));
  }

  private static String headline(RhythmMaps maps) {
    double period = maps.period().median();
    return Double.isNaN(period)
        ? "No rhythm"
        : "Period "
            + time(period)
            + (period < 2 ? " (" + rounded(1 / period) + " Hz)" : "")
            + " in "
            + rounded(100 * maps.activeFraction())
            + "% of the frame";
  }

  private static String time(double seconds) {
    DisplayUnit unit = DisplayUnit.ofPeriod(seconds);
    return rounded(seconds / unit.size()) + " " + unit.name();
  }

  private static String rounded(double value) {
    return Words.number(Double.parseDouble(String.format(Locale.ROOT, "%.3g", value)));
  }
}
