package org.undula.movie.contraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;
import org.undula.operator.Takes;
import org.undula.report.Plain;

/** The step behind {@link ContractionsRecipe}. */
@Plugin(
    type = Measure.class,
    name = "twitches",
    label = "Twitches",
    menuPath = Recipe.STEPS + "Movies>Twitches...",
    headless = true,
    description =
        "Finds each rise and fall from rest in a trace of motion, and measures its size and its times.")
public final class TwitchesOperator extends Measure {
  static final double LEAST = 0.35;
  static final double EDGE = 0.1;
  static final String LEAST_HELP = "The smallest beat that counts, as a share of the large ones.";
  static final String EDGE_HELP = "The share of its height at which a beat starts and ends.";
  private static final double IRREGULAR = 0.25;
  private static final double FEWEST_FRAMES = 5;

  @Parameter(label = "Signal", persist = false)
  @Takes(Intake.ONE_CHANNEL)
  private Signal signal;

  @Parameter(label = "Smallest beat", min = "0.05", max = "0.9", description = LEAST_HELP)
  private double least = LEAST;

  @Parameter(label = "Edge of a beat", min = "0.02", max = "0.9", description = EDGE_HELP)
  private double edge = EDGE;

  @Parameter(type = ItemIO.OUTPUT)
  private Episodes episodes;

  @Parameter(type = ItemIO.OUTPUT)
  private Table summary;

  /** For SciJava. */
  public TwitchesOperator() {}

  @Override
  public void describe(Account account) {
    account
        .output(Episodes.class)
        .ifPresent(
            beats -> {
              double rate = account.measure("beats_per_min");
              double spread = account.measure("interval_cv");
              double rise = account.measure("time_to_peak_s");
              double fall = account.measure("relaxation_s");
              account.result(
                  beats.size() == 0
                      ? "No beat was found."
                      : "There "
                          + (beats.size() == 1 ? "is " : "are ")
                          + Plain.count(beats.size(), "beat")
                          + (rate > 0 ? ", at " + Plain.number(rate) + " a minute" : "")
                          + (spread >= 0
                              ? ", whose intervals vary by " + Plain.percent(spread)
                              : "")
                          + "."
                          + (rise >= 0 && fall >= 0
                              ? (beats.size() == 1 ? " It takes " : " The median beat takes ")
                                  + Plain.value(rise, "s")
                                  + " to peak and "
                                  + Plain.value(fall, "s")
                                  + " to relax."
                              : " The recording cuts off the rise or the fall."));
            });
    account.method(
        "A beat was a rise and fall by at least "
            + Plain.percent(least)
            + " of the large ones, and its times were taken at "
            + Plain.percent(edge)
            + " of its height.");
  }

  @Override
  protected void compute(Job job) {
    double[] trace = signal.only().toArray();
    TimeAxis time = signal.time();
    List<Twitch> beats = Twitch.in(trace, least, edge);
    double[] peaks = each(beats, beat -> time.seconds(beat.peak()));
    double[] intervals =
        IntStream.range(0, peaks.length)
            .mapToDouble(
                i ->
                    i == 0
                            || IntStream.range(
                                    (int) beats.get(i - 1).peak(), (int) beats.get(i).peak())
                                .anyMatch(t -> Double.isNaN(trace[t]))
                        ? Double.NaN
                        : peaks[i] - peaks[i - 1])
            .toArray();
    List<Table.Column> shape =
        List.of(
            Table.Column.ofNumbers("size", each(beats, Twitch::size))
                .withUnit(signal.only().unit()),
            seconds("duration_s", each(beats, beat -> (beat.end() - beat.start()) / time.rateHz())),
            seconds(
                "time_to_peak_s",
                each(beats, beat -> (beat.peak() - beat.start()) / time.rateHz())),
            seconds(
                "relaxation_s", each(beats, beat -> (beat.end() - beat.peak()) / time.rateHz())));
    episodes =
        Episodes.of(
            "contraction",
            each(
                beats,
                beat ->
                    time.seconds(
                        Double.isNaN(beat.start())
                            ? lastPresent(trace, beat.peak(), -1)
                            : beat.start())),
            each(
                beats,
                beat ->
                    time.seconds(
                        Double.isNaN(beat.end())
                            ? lastPresent(trace, beat.peak(), 1)
                            : beat.end())),
            Stream.of(
                    List.of(seconds("peak_s", peaks)),
                    shape,
                    List.of(seconds("interval_s", intervals)))
                .flatMap(List::stream)
                .toList());
    double[] known = Arrays.stream(intervals).filter(Double::isFinite).toArray();
    double interval = Statistics.mean(known);
    double spread =
        known.length < 2
            ? Double.NaN
            : Statistics.deviation(known)
                * Math.sqrt(known.length / (known.length - 1.0))
                / interval;
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                Table.Column.ofNumbers("beats_per_min", 60 / interval).withUnit("1/min"),
                Table.Column.ofNumbers("beats", beats.size()),
                Table.Column.ofNumbers("interval_cv", spread)));
    shape.forEach(
        column ->
            columns.add(
                Table.Column.ofNumbers(column.name(), Statistics.median(column.toArray()))
                    .withUnit(column.unit())));
    summary = Table.of("summary", columns);
    if (known.length == 0) {
      job.warn(
          beats.isEmpty()
              ? "No beat stands out from the noise. For faint motion, or with few frames in a beat, use rhythm-maps."
              : "A single beat has no rate. Record for longer.");
    } else if (spread > IRREGULAR) {
      job.warn(
          "The beats are irregular. Check in the figure that each one is marked once, and that the movie does not shake.");
    }
    if (interval * time.rateHz() < 2 * FEWEST_FRAMES) {
      job.warn(
          "A beat has fewer than ten frames, so its size and its times are rough. For the rate alone, rhythm-maps is the surer way.");
    }
  }

  private static double lastPresent(double[] trace, double from, int step) {
    int t = (int) (step < 0 ? Math.floor(from) : Math.ceil(from));
    while (t + step >= 0 && t + step < trace.length && !Double.isNaN(trace[t + step])) {
      t += step;
    }
    return t;
  }

  private static double[] each(List<Twitch> beats, ToDoubleFunction<Twitch> value) {
    return beats.stream().mapToDouble(value).toArray();
  }

  private static Table.Column seconds(String name, double[] values) {
    return Table.Column.ofNumbers(name, values).withUnit("s");
  }
}
