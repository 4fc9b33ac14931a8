package org.undula.io.read.table;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.io.read.clock.ClockFit;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;

/** Turns the rows of a table into a recording, at the rate that {@link RateDecision} finds. */
public final class Timing {
  private Timing() {}

  /** Returns the rows as a recording, with gaps where the clock shows them. */
  public static Recording recording(
      Rows rows, ColumnRoles roles, ReadOptions options, SampleStore store, Job job) {
    if (!roles.unused().isEmpty()) {
      job.note(
          "Not channels, as they count time or rows: column "
              + Heading.listing(roles.unused())
              + ".");
    }
    if (!roles.otherwiseTimed().isEmpty()) {
      job.warn(
          "Left out, as they follow a time column with another rate: column "
              + Heading.listing(roles.otherwiseTimed())
              + ". Choose them with --channel.");
    }
    return recording(rows, roles.clock().orElse(null), options, store, job);
  }

  static Recording recording(
      Rows rows,
      ColumnRoles.@Nullable Clock clock,
      ReadOptions options,
      SampleStore store,
      Job job) {
    Optional<Replicates> means =
        clock == null ? Optional.empty() : Replicates.in(rows, clock, options, store, job);
    if (means.isPresent()) {
      return recording(means.get().rows(), means.get().clock(), options, store, job);
    }
    RateDecision.Verdict verdict = new RateDecision(rows, options, store, job).decide(clock);
    ClockFit grid = verdict.grid();
    List<Recording.Track> tracks = new ArrayList<>();
    rows.channels()
        .forEach(
            (heading, values) ->
                tracks.add(
                    new Recording.Track(
                        heading, grid == null ? values : grid.apply(values), verdict.rateHz())));
    return new Recording(tracks, start(rows, clock, verdict.firstSeconds()), verdict.whyNoRate());
  }

  private static @Nullable LocalDateTime start(
      Rows rows, ColumnRoles.@Nullable Clock clock, double firstSeconds) {
    boolean stamps = clock != null && clock.column().content() == Column.Content.STAMPS;
    if (!stamps && TimeUnits.ofEpoch(firstSeconds) != 1) {
      return rows.timeOrigin();
    }
    LocalDateTime origin = stamps ? rows.timeOrigin() : LocalDateTime.of(1970, 1, 1, 0, 0);
    return origin == null || Double.isNaN(firstSeconds)
        ? null
        : origin.plus(Math.round(firstSeconds * 1e6), ChronoUnit.MICROS);
  }
}
