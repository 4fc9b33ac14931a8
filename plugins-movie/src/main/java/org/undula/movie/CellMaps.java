package org.undula.movie;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Labels;
import org.undula.data.Table;
import org.undula.figure.Picture;
import org.undula.study.Ensemble;
import org.undula.study.Readout;
import org.undula.study.Survey;

/** The results of a study's members, put back at their places in the movie. */
public final class CellMaps {
  /** The period of each member that has a rhythm. */
  public static final String PERIOD = "period";

  /** The phase in the middle of the movie. */
  public static final String PHASE = "phase";

  /** Whether a member has a rhythm: 1, 0, or NaN where the record cannot tell. */
  public static final String VERDICT = "verdict";

  private static final String RATE = "beats_per_min";
  private static final String RHYTHMIC = "rhythmic";

  private final Movie movie;
  private final Regions regions;
  private final Survey survey;

  /** Each region's row among the members, or -1. */
  private final int[] rows;

  private CellMaps(Movie movie, Regions regions, Ensemble members) {
    this.movie = movie;
    this.regions = regions;
    survey = members.survey(Job.create());
    Map<String, Integer> rowOf = new HashMap<>();
    members.names().forEach(name -> rowOf.put(name, rowOf.size()));
    rows = regions.names().stream().mapToInt(name -> rowOf.getOrDefault(name, -1)).toArray();
  }

  /** Returns the maps of a run, if its members are the regions of a movie. */
  public static Optional<CellMaps> of(Result result) {
    return result
        .find(Movie.class)
        .flatMap(
            movie ->
                result
                    .find(Regions.class)
                    .flatMap(
                        regions ->
                            result
                                .find(Ensemble.class)
                                .filter(
                                    members ->
                                        Set.copyOf(regions.names()).containsAll(members.names()))
                                .map(members -> new CellMaps(movie, regions, members))));
  }

  /** Returns the regions. */
  public Regions regions() {
    return regions;
  }

  /** Returns the measure that is shown unless another is asked for, if the members have one. */
  public Optional<String> usual() {
    return column(RATE).map(any -> RATE).or(() -> column(Readout.PERIOD).map(any -> PERIOD));
  }

  /** Returns what {@link #values} can give, the {@link #usual} first. */
  public List<String> measures() {
    Stream<String> phase =
        survey.time().isPresent() && column(Readout.PERIOD).isPresent()
            ? Stream.of(PHASE)
            : Stream.empty();
    return Stream.of(
            usual().stream(),
            phase,
            column(Readout.AMPLITUDE).stream().map(Table.Column::name),
            column(RHYTHMIC).stream().map(any -> VERDICT),
            survey.members().columns().stream()
                .filter(each -> !each.isText())
                .map(Table.Column::name)
                .filter(
                    name -> !Set.of(Readout.PERIOD, RHYTHMIC, Labels.X, Labels.Y).contains(name)))
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  private Optional<Table.Column> column(String name) {
    return survey.members().columns().stream()
        .filter(column -> column.name().equals(name) && !column.isText())
        .findFirst();
  }

  /**
   * Returns a value for each region, named for a colour bar.
   *
   * @param measure {@link #PERIOD}, {@link #PHASE}, {@link #VERDICT} or a column of the members'
   *     table
   */
  public Channel values(String measure) {
    if (measure.equals(PHASE)) {
      return phases(movie.time().seconds(Math.floorDiv(movie.time().size(), 2)));
    }
    String name =
        measure.equals(PERIOD) ? Readout.PERIOD : measure.equals(VERDICT) ? RHYTHMIC : measure;
    Table.Column column =
        column(name)
            .orElseThrow(
                () ->
                    new UndulaException(
                        "The members have no measure '"
                            + measure
                            + "'. Choose from "
                            + String.join(", ", measures())
                            + "."));
    String words =
        measure.equals(RATE)
            ? "Rate"
            : measure.equals(VERDICT)
                ? "Rhythm (0 no, 1 yes)"
                : Words.capitalised(measure.replaceFirst("_(s|hz|per_s)$", "").replace('_', ' '));
    return Channel.of(
        words,
        measure.equals(PERIOD) ? "s" : column.unit(),
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    row >= 0 && (measure.equals(VERDICT) || survey.counts(row))
                        ? column.number(row)
                        : Double.NaN)
            .toArray());
  }

  /** Returns each region's phase at a time, or NaN if it has no rhythm. */
  public Channel phases(double seconds) {
    return Channel.of(
        "Phase",
        "rad",
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    row >= 0 && survey.counts(row)
                        ? survey
                            .readout(row)
                            .map(readout -> readout.phaseAt(seconds))
                            .orElse(Double.NaN)
                        : Double.NaN)
            .toArray());
  }

  /** Returns the movie with each region in the colour of its {@linkplain #values value}. */
  public Picture picture(String measure) {
    Channel values = values(measure);
    return Maps.picture(
        regions.scale(),
        Maps.values(values.name(), values.unit(), regions.paint(-1, values::get)),
        Maps.values("Brightness", movie.unit(), movie.glance()),
        List.of());
  }
}
