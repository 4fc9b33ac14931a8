package org.undula.movie;

import java.util.List;
import java.util.stream.Stream;
import org.undula.data.Channel;
import org.undula.data.DataNames;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.figure.Picture;

/**
 * The rhythm in each pixel of a movie, row by row. All three maps are NaN where there is none.
 *
 * @param period in seconds
 * @param amplitude half the swing of the fundamental, in the movie's unit
 * @param phase that of a cosine at {@code phaseSeconds}, from -pi to pi, and so 0 at a peak
 * @param phaseSeconds the time of the middle frame
 * @param backdrop the movie's mean brightness
 * @param example the trace of one pixel with a strong rhythm, or of the middle one if none has any
 */
@DataNames.Called("rhythm maps")
public record RhythmMaps(
    Scale scale,
    Channel period,
    Channel amplitude,
    Channel phase,
    double phaseSeconds,
    Channel backdrop,
    Signal example)
    implements Maps {
  @Override
  public List<Picture> pictures() {
    return Stream.of(period, amplitude, phase)
        .map(values -> Maps.picture(scale, values, backdrop, List.of()))
        .toList();
  }

  /** Returns the share of the pixels that have a rhythm. */
  public double activeFraction() {
    return period.stretches().stream().mapToDouble(Span::size).sum() / period.size();
  }

  /** Returns the one row that sums the maps up. */
  public Table summary() {
    double[] quartiles = period.quantiles(0.25, 0.5, 0.75);
    return Table.of(
        "summary",
        List.of(
            Table.Column.ofNumbers("period_s", quartiles[1]).withUnit("s"),
            Table.Column.ofNumbers("active_fraction", activeFraction()),
            Table.Column.ofNumbers("frequency_hz", 1 / quartiles[1]).withUnit("Hz"),
            Table.Column.ofNumbers("period_q25_s", quartiles[0]).withUnit("s"),
            Table.Column.ofNumbers("period_q75_s", quartiles[2]).withUnit("s"),
            Table.Column.ofNumbers("amplitude", amplitude.median()).withUnit(amplitude.unit()),
            Table.Column.ofNumbers("phase_time_s", phaseSeconds).withUnit("s")));
  }
}
