package org.undula.ridge.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.Cone;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.ridge.waveform.Waveform;

/** Gathers rhythms as ridges and as the rows of a table. */
final class RhythmReport {
  private static final List<String> COLUMNS =
      List.of(
          "mode", "start_s", "end_s", "frequency_hz", "period_s", "amplitude", "harmonics", "p");

  private final Tfr tfr;
  private final Cone cone;
  private final List<Ridge> ridges = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private int modes;

  RhythmReport(Tfr tfr, Cone cone) {
    this.tfr = tfr;
    this.cone = cone;
  }

  /** Adds a rhythm with its harmonics, and a row for each of its stretches. */
  void add(Rhythm rhythm) {
    modes++;
    rhythm.harmonics.forEach(
        (multiple, track) -> {
          Course course = Course.of(tfr, track, rhythm.chance, false);
          ridges.add(course.ridge(modes, multiple));
          if (multiple == 1) {
            double[] found = track.series(tfr.frames(), Peak::hz);
            for (Span run : Span.where(found.length, frame -> !Double.isNaN(found[frame]))) {
              row(
                  run,
                  usual(course, course.hz, run),
                  usual(course, course.amplitude, run),
                  rhythm.harmonics.size(),
                  rhythm.chance);
            }
          }
        });
  }

  /**
   * Adds a rhythm that is followed throughout, with one row for the frames in which it was seen.
   */
  void add(Course course, Span seen, Waveform waveform, int harmonics, double chance) {
    ridges.add(course.ridge(++modes, 1));
    row(seen, 1 / waveform.period().value(), waveform.amplitude().value(), harmonics, chance);
  }

  /** Returns the median away from the ends and gaps, where a TFR shows too little, if it can. */
  private double usual(Course course, double[] values, Span run) {
    double clear =
        Statistics.median(
            IntStream.range(run.from(), run.to())
                .filter(frame -> course.hz[frame] > 0 && !cone.holds(frame, course.hz[frame]))
                .mapToDouble(frame -> values[frame])
                .toArray());
    return Double.isNaN(clear)
        ? Statistics.median(Arrays.copyOfRange(values, run.from(), run.to()))
        : clear;
  }

  private void row(Span run, double hz, double amplitude, int harmonics, double chance) {
    rows.add(
        new double[] {
          modes,
          tfr.time().seconds(run.from()),
          tfr.time().seconds(run.to() - 1),
          hz,
          1 / hz,
          amplitude,
          harmonics,
          chance
        });
  }

  Ridges ridges() {
    return Ridges.of(tfr.time(), ridges);
  }

  Table table() {
    return Table.of(
        "rhythms",
        IntStream.range(0, COLUMNS.size())
            .mapToObj(
                column ->
                    Table.Column.ofNumbers(
                        COLUMNS.get(column),
                        rows.stream().mapToDouble(row -> row[column]).toArray()))
            .toList());
  }
}
