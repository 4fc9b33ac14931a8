package org.undula.movie.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.figure.Picture;
import org.undula.movie.Maps;
import org.undula.movie.RhythmMaps;
import org.undula.movie.Scale;
import org.undula.movie.WaveMaps;

/** Decides whether the phase of a rhythm travels, and if so how fast and where to. */
final class WaveField {
  private static final String NONE = "no travelling wave";

  /** The standard errors by which a slope must differ from 0. */
  private static final double CLEAR = 3;

  /** The share of the rhythmic pixels that must have a clear slope. */
  private static final double MOSTLY = 0.4;

  /** The mean cosine between a wave's direction and that a little further along its way. */
  private static final double PERSISTENT = 0.5;

  /** A phase that changes by less across the rhythmic area, in radians, is in step. */
  private static final double LEAST_LAG = 0.2;

  /** The length of the mean direction from which on there is one direction. */
  private static final double ONE_WAY = 0.5;

  private static final int ARROWS_ACROSS = 14;

  final WaveMaps maps;
  final String verdict;

  private final Scale scale;
  private final Slopes slopes;
  private final float[] direction;
  private final double[] wavelength;

  WaveField(RhythmMaps rhythm, Job job) {
    scale = rhythm.scale();
    float[] phase = new float[scale.pixels()];
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = (float) rhythm.phase().get(pixel);
    }
    slopes = Slopes.of(phase, scale, job);
    int[] clear =
        IntStream.range(0, phase.length)
            .filter(pixel -> slopes.size(pixel) > CLEAR * slopes.error + 1e-5)
            .toArray();
    double active = rhythm.activeFraction() * phase.length;
    boolean inStep =
        clear.length < MOSTLY * active
            || !(slopes.medianSize() * (scale.height() == 1 ? active : Math.sqrt(active))
                > LEAST_LAG);
    boolean travels = !inStep && persistence(clear) > PERSISTENT;
    float[] speed = new float[phase.length];
    direction = new float[phase.length];
    Arrays.fill(speed, Float.NaN);
    Arrays.fill(direction, Float.NaN);
    wavelength = new double[travels ? clear.length : 0];
    for (int i = 0; i < wavelength.length; i++) {
      int pixel = clear[i];
      // A wave goes down the slope, to where the phase lags.
      double kx = -slopes.x[pixel] / scale.pixelWidth();
      double ky = -slopes.y[pixel] / scale.pixelHeight();
      wavelength[i] = 2 * Math.PI / Math.sqrt(kx * kx + ky * ky);
      speed[pixel] = (float) (wavelength[i] / rhythm.period().get(pixel));
      direction[pixel] = (float) degrees(kx, ky) % 360;
    }
    List<Picture.Pointer> pointers = new ArrayList<>(arrows());
    pointers.addAll(travels ? Centres.of(phase, slopes, scale) : List.of());
    maps =
        new WaveMaps(
            rhythm,
            Maps.values("Speed", scale.unit() + "/s", speed),
            Maps.values("Direction", "°", direction),
            pointers);
    verdict =
        travels
            ? (Double.isNaN(meanDirection())
                ? "waves travel in several directions"
                : "waves travel in one direction")
            : NONE
                + (active == 0
                    ? ": no rhythm"
                    : active < 2 * slopes.reach + 1
                        ? ": too small an area to tell"
                        : agreement(phase, 1) > 0.9
                            ? ": all is in step"
                            : ": the phases differ, but in no order");
  }

  private static double degrees(double x, double y) {
    return (Math.toDegrees(Math.atan2(y, x)) + 360) % 360;
  }

  /** Compares squares that share no pixel, so that noise and a mosaic of cells give about 0. */
  private double persistence(int[] clear) {
    double sum = 0;
    int count = 0;
    for (int pixel : clear) {
      double stretch =
          (2 * slopes.reach + 2) / Math.max(Math.abs(slopes.x[pixel]), Math.abs(slopes.y[pixel]));
      long x = pixel % scale.width() - Math.round(stretch * slopes.x[pixel]);
      long y = pixel / scale.width() - Math.round(stretch * slopes.y[pixel]);
      if (x >= 0 && y >= 0 && x < scale.width() && y < scale.height()) {
        int other = (int) (y * scale.width() + x);
        if (slopes.size(other) >= 0) {
          // A slope that has faded counts for less.
          sum +=
              (slopes.x[pixel] * slopes.x[other] + slopes.y[pixel] * slopes.y[other])
                  / (slopes.size(pixel) * Math.max(slopes.size(other), 0.5 * slopes.size(pixel)));
          count++;
        }
      }
    }
    return sum / count;
  }

  /** Returns the length of the mean of the angles that are present, from 0 to 1. */
  private static double agreement(float[] angles, double toRadians) {
    double[] mean = meanVector(angles, toRadians);
    return Math.hypot(mean[0], mean[1]);
  }

  private static double[] meanVector(float[] angles, double toRadians) {
    double x = 0;
    double y = 0;
    int count = 0;
    for (float angle : angles) {
      if (!Float.isNaN(angle)) {
        x += Math.cos(angle * toRadians);
        y += Math.sin(angle * toRadians);
        count++;
      }
    }
    return new double[] {x / count, y / count};
  }

  private double meanDirection() {
    double[] mean = meanVector(direction, Math.PI / 180);
    return Math.hypot(mean[0], mean[1]) >= ONE_WAY ? degrees(mean[0], mean[1]) : Double.NaN;
  }

  private List<Picture.Pointer> arrows() {
    List<Picture.Pointer> arrows = new ArrayList<>();
    int spacing = Math.max(2, Math.max(scale.width(), scale.height()) / ARROWS_ACROSS);
    for (int y = Math.min(spacing, scale.height()) / 2; y < scale.height(); y += spacing) {
      for (int x = spacing / 2; x < scale.width(); x += spacing) {
        double angle = Math.toRadians(direction[y * scale.width() + x]);
        if (!Double.isNaN(angle)) {
          double dx = 0.65 * spacing * Math.cos(angle);
          double dy = 0.65 * spacing * Math.sin(angle) * scale.pixelWidth() / scale.pixelHeight();
          arrows.add(new Picture.Pointer("", x + 0.5 - dx / 2, y + 0.5 - dy / 2, dx, dy));
        }
      }
    }
    return arrows;
  }

  private List<Picture.Pointer> centres(String... kinds) {
    return maps.pointers().stream()
        .filter(pointer -> List.of(kinds).contains(pointer.label()))
        .toList();
  }

  Table summary() {
    List<Table.Column> columns = new ArrayList<>(maps.rhythm().summary().columns());
    columns.addAll(
        List.of(
            Table.Column.ofNumbers("speed", maps.speed().median()).withUnit(maps.speed().unit()),
            Table.Column.ofNumbers("wavelength", Statistics.median(wavelength))
                .withUnit(scale.unit()),
            Table.Column.ofNumbers("direction_deg", meanDirection()).withUnit("°"),
            Table.Column.ofNumbers("direction_agreement", agreement(direction, Math.PI / 180)),
            Table.Column.ofNumbers("sources", centres(Centres.SOURCE).size()),
            Table.Column.ofNumbers("spiral_centres", centres(Centres.SPIRAL).size()),
            Table.Column.ofText("length_unit", List.of(scale.unit())),
            Table.Column.ofText("verdict", List.of(verdict))));
    return Table.of("summary", columns);
  }

  Table centresTable() {
    List<Picture.Pointer> all = centres(Centres.SOURCE, Centres.SPIRAL);
    return Table.of(
        "centres",
        List.of(
            Table.Column.ofText("centre", all.stream().map(Picture.Pointer::label).toList()),
            Table.Column.ofNumbers(
                    "centre_x",
                    all.stream().mapToDouble(centre -> scale.x(centre.x() - 0.5)).toArray())
                .withUnit(scale.unit()),
            Table.Column.ofNumbers(
                    "centre_y",
                    all.stream().mapToDouble(centre -> scale.y(centre.y() - 0.5)).toArray())
                .withUnit(scale.unit())));
  }
}
