package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.gait.motion.Acceleration;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Compares the walking recipe's bouts with the labelled ones in a continuous recording. */
@Plugin(
    type = Experiment.class,
    name = "walking-edges",
    description = "The edges of walking bouts in the continuous forth-trace recording.")
public final class BoutEdgesExperiment implements Experiment {
  /** Level walking, stairs, and the changes between the two. */
  private static final Set<Double> WALKING = Set.of(4.0, 5.0, 6.0, 7.0, 15.0, 16.0);

  /** The changes between standing and walking, which belong to neither. */
  private static final Set<Double> STARTING_OR_STOPPING = Set.of(12.0, 13.0, 14.0);

  private static final double STILL_M_PER_S2 = 0.15;

  /** For SciJava. */
  public BoutEdgesExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    Path file = bench.data("forth-trace/part8dev2.csv");
    Signal signal = bench.undula().open(file, Map.of("channel", "2,3,4", "unit", "m/s^2"));
    double[] labels = bench.undula().open(file, Map.of("channel", "12")).only().toArray();
    for (int i = 1; i < labels.length; i++) {
      // Where samples were lost, the label is held rather than interpolated.
      labels[i] =
          labels[i] == Math.rint(labels[i])
                  && (i + 1 == labels.length || labels[i] == labels[i + 1])
              ? labels[i]
              : labels[i - 1];
    }
    Result result = bench.run("walking", signal);
    Episodes bouts = result.episodes();
    TimeAxis time = signal.time();
    List<List<Object>> rows = new ArrayList<>();
    List<Span> moving = moving(signal);
    BitSet matched = new BitSet();
    for (Span labelled : Span.where(labels.length, i -> WALKING.contains(labels[i]))) {
      double start = time.seconds(labelled.from());
      double end = time.seconds(labelled.to());
      int[] within =
          IntStream.range(0, bouts.size())
              .filter(bout -> bouts.startSeconds(bout) < end && bouts.endSeconds(bout) > start)
              .toArray();
      Arrays.stream(within).forEach(matched::set);
      double covered =
          Arrays.stream(within)
              .mapToDouble(
                  bout ->
                      Math.min(end, bouts.endSeconds(bout))
                          - Math.max(start, bouts.startSeconds(bout)))
              .sum();
      rows.add(
          List.of(
              start,
              end,
              within.length,
              within.length == 0 ? Double.NaN : bouts.startSeconds(within[0]) - start,
              within.length == 0 ? Double.NaN : bouts.endSeconds(within[within.length - 1]) - end,
              transitionSeconds(labels, labelled.from() - 1, -1, time),
              transitionSeconds(labels, labelled.to(), 1, time),
              100 * covered / (end - start),
              moving.stream()
                  .mapToDouble(span -> time.seconds(span.from()) - start)
                  .boxed()
                  .min(Comparator.comparingDouble(Math::abs))
                  .orElseThrow(),
              moving.stream()
                  .mapToDouble(span -> time.seconds(span.to()) - end)
                  .boxed()
                  .min(Comparator.comparingDouble(Math::abs))
                  .orElseThrow()));
    }
    bench.table(
        "edges",
        List.of(
            "labelled start (s)",
            "labelled end (s)",
            "bouts",
            "start error (s)",
            "end error (s)",
            "transition before (s)",
            "transition after (s)",
            "covered (%)",
            "movement starts (s)",
            "movement ends (s)"),
        rows);
    bench.table(
        "totals",
        List.of("bouts", "bouts outside labelled walking"),
        List.of(List.of(bouts.size(), bouts.size() - matched.cardinality())));
    bench.picture("forth-trace", Figure.of(result));
  }

  /**
   * Returns the stretches in which the wrist moves at all, by its deviation over one second, to
   * show how the labels lie against the signal.
   */
  private static List<Span> moving(Signal signal) {
    double[] length = Acceleration.magnitude(signal).toArray();
    int reach = (int) (signal.rateHz() / 2);
    return Span.where(
        length.length,
        i ->
            Statistics.deviation(
                    Arrays.copyOfRange(
                        length, Math.max(0, i - reach), Math.min(length.length, i + reach + 1)))
                > STILL_M_PER_S2);
  }

  private static double transitionSeconds(double[] labels, int from, int step, TimeAxis time) {
    return IntStream.iterate(
                from,
                i -> i >= 0 && i < labels.length && STARTING_OR_STOPPING.contains(labels[i]),
                i -> i + step)
            .count()
        * time.stepSeconds();
  }
}
