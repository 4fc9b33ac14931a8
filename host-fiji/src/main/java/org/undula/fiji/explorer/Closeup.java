package org.undula.fiji.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.movie.Movie;
import org.undula.movie.RhythmMaps;
import org.undula.movie.Scale;
import org.undula.movie.Traces;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;
import org.undula.report.Plain;
import org.undula.study.Ensemble;
import org.undula.study.Readout;
import org.undula.study.Survey;

/**
 * One cell or pixel of a movie.
 *
 * @param words its period or its rate, or why it has none
 * @param figure its raw trace with the trend, and its TFR
 */
record Closeup(String words, Figure figure) {
  private static final String USUAL_STEPS = "cell-rhythms";

  /** Shows a member of the explored study or, if the steps make none, the cell's own rhythm. */
  static Closeup ofCell(Session session, String name, Job job) {
    Signal raw =
        session
            .signal()
            .withChannels(
                List.of(session.signal().channels().get(session.signal().names().indexOf(name))));
    Optional<Result> run =
        session
            .latest()
            .filter(
                result ->
                    result
                        .find(Ensemble.class)
                        .filter(members -> members.names().contains(name))
                        .isPresent());
    Ensemble study =
        run.map(result -> result.get(Ensemble.class)).orElseGet(() -> alone(session, raw));
    return of(
        "Cell " + name,
        study,
        study.names().indexOf(name),
        raw,
        run.map(Result::steps).orElse(List.of()),
        job);
  }

  /** Shows the mean of a pixel and its eight neighbours. */
  static Closeup ofPixel(Session session, Movie movie, int x, int y, Job job) {
    Signal trace = Traces.ofPixel(movie, x, y, 1);
    String place = "Pixel (" + x + ", " + y + ")";
    Closeup own = of(place, alone(session, trace), 0, trace, List.of(), job);
    return session
        .latest()
        .flatMap(result -> result.find(RhythmMaps.class))
        .map(
            maps -> {
              Scale scale = maps.scale();
              int bin = (int) Math.round(scale.pixelWidth() / movie.scale().pixelWidth());
              double period =
                  maps.period()
                      .get(
                          Math.min(scale.height() - 1, y / bin) * scale.width()
                              + Math.min(scale.width() - 1, x / bin));
              return new Closeup(
                  place
                      + (Double.isNaN(period)
                          ? " has no rhythm in the map."
                          : " has a period of " + period(period) + " in the map."),
                  own.figure);
            })
        .orElse(own);
  }

  private static Ensemble alone(Session session, Signal trace) {
    UndulaService undula = session.undula();
    List<Step> steps =
        undula.pipeline(USUAL_STEPS).steps().stream()
            .filter(step -> Plan.Role.of(undula.operator(step.id())) != Plan.Role.GROUP)
            .toList();
    return Ensemble.ofChannels(trace)
        .then(undula.plan(Pipeline.of(steps), List.of(Signal.class)))
        .remembering();
  }

  private static Closeup of(
      String who, Ensemble study, int row, Signal raw, List<StepRecord> shared, Job job) {
    Survey survey = study.survey(job);
    Map<String, Table.Column> columns = new HashMap<>();
    survey.members().columns().forEach(column -> columns.put(column.name(), column));
    Function<String, String> text =
        name ->
            Optional.ofNullable(columns.get(name))
                .filter(Table.Column::isText)
                .map(column -> column.text(row))
                .orElse("");
    ToDoubleFunction<String> number =
        name ->
            Optional.ofNullable(columns.get(name))
                .filter(column -> !column.isText())
                .map(column -> column.number(row))
                .orElse(Double.NaN);
    if (survey.failed(row)) {
      return new Closeup(
          who + " could not be analysed. " + text.apply("error"),
          Figure.of("", List.of(Panel.lines("Brightness", raw.time(), raw.channels()))));
    }
    double period = survey.counts(row) ? number.applyAsDouble(Readout.PERIOD) : Double.NaN;
    double low = number.applyAsDouble("period_low_s");
    double rate = number.applyAsDouble("beats_per_min");
    String words =
        rate > 0
            ? " beats " + Plain.value(rate, "") + " times a minute."
            : period > 0
                ? " has a period of "
                    + (low > 0
                        ? Plain.within(
                            period, low, number.applyAsDouble("period_high_s"), "s", "95% interval")
                        : period(period))
                    + "."
                : text.apply("verdict").isEmpty()
                    ? " has no period."
                    : ". Is there a rhythm? " + Words.capitalised(text.apply("verdict")) + ".";
    return new Closeup(who + words, figure(study.member(row, job), raw, shared));
  }

  private static String period(double seconds) {
    return Plain.value(seconds, "s")
        + (seconds < 2 ? " (" + Plain.value(1 / seconds, "Hz") + ")" : "");
  }

  /** Returns what a detrending step took off a trace. */
  private static Optional<Channel> trend(StepRecord step, Signal raw) {
    String name = raw.only().name();
    if (step.step().id().equals("detrend")
        && step.inputs().get("signal") instanceof Signal before
        && step.outputs().get(0) instanceof Signal after
        && after.time().equals(raw.time())
        && after.names().contains(name)) {
      double[] trend = before.channels().get(after.names().indexOf(name)).toArray();
      Channel left = after.channels().get(after.names().indexOf(name));
      Arrays.setAll(trend, t -> trend[t] - left.get(t));
      return Optional.of(Channel.of("trend", left.unit(), trend))
          .filter(line -> line.unit().equals(raw.only().unit()));
    }
    return Optional.empty();
  }

  /** The shared steps ran on all cells at once, before each went its own way. */
  private static Figure figure(Result member, Signal raw, List<StepRecord> shared) {
    List<Channel> lines = new ArrayList<>(List.of(raw.only().withName("raw")));
    Stream.concat(shared.stream(), member.steps().stream())
        .flatMap(step -> trend(step, raw).stream())
        .findFirst()
        .ifPresent(lines::add);
    List<Panel> own = Figure.standard(member).columns().get(0);
    List<Panel> images = own.stream().filter(panel -> panel.tfr().isPresent()).limit(1).toList();
    return Figure.of(
        "",
        images.isEmpty() && !own.isEmpty() && lines.size() == 1
            ? own
            : Stream.concat(
                    Stream.of(Panel.lines("Brightness", raw.time(), lines).withHeight(1.6)),
                    images.stream())
                .toList());
  }
}
