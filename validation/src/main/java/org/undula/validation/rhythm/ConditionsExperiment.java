package org.undula.validation.rhythm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Labels;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.experiment.Conditions;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.study.Ensemble;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Compares conditions in made-up experiments whose dishes differ more than their cells do. */
@Plugin(
    type = Experiment.class,
    name = "conditions",
    description =
        "False alarms and the intervals' coverage in 500 made-up experiments of each design")
public final class ConditionsExperiment implements Experiment {
  private static final double HOUR = 3600;
  private static final List<String> MEASURES =
      List.of("period_s", "amplitude", "peak_time_s", "rhythmic");

  /**
   * A design.
   *
   * @param dishes those of each condition
   * @param paired whether the dishes of one day share a deviation, and are named by that day
   * @param spread how many times as much the treated dishes vary as the controls
   * @param peakHours the deviation of the dishes' peak times
   * @param effectHours by how much the treatment lengthens the period and delays the peak
   * @param traces whether the cells are measured from noisy traces, or their values are given
   */
  private record Design(
      String name,
      List<Integer> dishes,
      boolean paired,
      double spread,
      double peakHours,
      double effectHours,
      boolean traces) {}

  private record Cell(
      int condition, String dish, double period, double amplitude, double peak, boolean rhythmic) {}

  private static final List<Design> DESIGNS =
      List.of(
          new Design("3 and 3 dishes", List.of(3, 3), false, 1, 1, 0, false),
          new Design("4 and 4", List.of(4, 4), false, 1, 1, 0, false),
          new Design("6 and 6", List.of(6, 6), false, 1, 1, 0, false),
          new Design("2 and 2", List.of(2, 2), false, 1, 1, 0, false),
          new Design("3 pairs", List.of(3, 3), true, 1, 1, 0, false),
          new Design("6 and 4, which vary twice as much", List.of(6, 4), false, 2, 1, 0, false),
          new Design("Four conditions of 4", List.of(4, 4, 4, 4), false, 1, 1, 0, false),
          new Design("8 and 8, peaks at any hour", List.of(8, 8), false, 1, 100, 0, false),
          new Design("4 and 4, an effect of 2 h", List.of(4, 4), false, 1, 1, 2, false),
          new Design("4 and 4, from traces", List.of(4, 4), false, 1, 1, 0, true));

  @Override
  public void run(Bench bench) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (Design design : DESIGNS) {
      double[] shares = Noise.meanOfTrials(bench, 500, random -> trial(bench, design, random));
      List<Object> row = new ArrayList<>(List.of(design.name));
      for (int i = 0; i < MEASURES.size(); i++) {
        row.add(
            shares[3 * i + 2] == 0
                ? ""
                : String.format(
                    Locale.ROOT,
                    "%.1f, %.1f",
                    100 * shares[3 * i],
                    100 * shares[3 * i + 1] / shares[3 * i + 2]));
      }
      row.add(100 * shares[shares.length - 1]);
      rows.add(row);
      bench.console().println(row);
    }
    bench.table(
        "conditions",
        List.of(
            "Design",
            "Period",
            "Amplitude",
            "Peak time",
            "Rhythmic share",
            "Period, were each cell a replicate"),
        rows);
  }

  /**
   * Returns for each measure whether any contrast is significant, and the shares of them that have
   * an interval round the truth and that have one at all. Last comes the test of single cells.
   */
  private static double[] trial(Bench bench, Design design, SplittableRandom random) {
    List<Cell> cells = cells(design, random);
    List<String> names = IntStream.range(0, cells.size()).mapToObj(i -> "cell" + i).toList();
    List<Table.Column> labels =
        List.of(
            Table.Column.ofText(
                "condition", cells.stream().map(cell -> "c" + cell.condition).toList()),
            Table.Column.ofText("dish", cells.stream().map(Cell::dish).toList()));
    Result result =
        design.traces
            ? bench.run(
                "waveform periods=20h,28h",
                traces(cells, names, random).withLabels(new Labels(names, labels)))
            : holding(
                Ensemble.of(names, (index, job) -> holding(values(cells.get(index))))
                    .withLabels(labels));
    Table byDish = contrasts(bench, result, "dish");
    double[] scores = new double[3 * MEASURES.size() + 1];
    for (int row = 0; row < byDish.rows(); row++) {
      int at = MEASURES.indexOf(byDish.column("measure").text(row));
      if (at >= 0 && !Double.isNaN(byDish.column("p").number(row))) {
        double truth = MEASURES.get(at).endsWith("_s") ? design.effectHours * HOUR : 0;
        double share = 1.0 / (design.dishes.size() - 1);
        scores[3 * at] = byDish.column("p").number(row) < 0.05 ? 1 : scores[3 * at];
        scores[3 * at + 1] +=
            byDish.column("low").number(row) <= truth && truth <= byDish.column("high").number(row)
                ? share
                : 0;
        scores[3 * at + 2] += share;
      }
    }
    Table byCell = contrasts(bench, result, "member");
    scores[scores.length - 1] =
        IntStream.range(0, byCell.rows())
                .anyMatch(
                    row ->
                        byCell.column("measure").text(row).equals("period_s")
                            && byCell.column("p").number(row) < 0.05)
            ? 1
            : 0;
    return scores;
  }

  private static Table contrasts(Bench bench, Result result, String replicate) {
    return org.undula.experiment.Experiment.within(
            result,
            new Conditions(List.of("condition"), List.of(replicate), "", List.of()),
            bench.job().silent().withOwnMessages())
        .table("contrasts");
  }

  /** The peaks lie round midnight, where a mean that ignored the circle would fail. */
  private static List<Cell> cells(Design design, SplittableRandom random) {
    double[] days =
        random.doubles(8).map(any -> design.paired ? random.nextGaussian() : 0).toArray();
    List<Cell> cells = new ArrayList<>();
    for (int condition = 0; condition < design.dishes.size(); condition++) {
      double spread = condition == 0 ? 1 : design.spread;
      double effect = condition == 0 ? 0 : design.effectHours;
      for (int dish = 0; dish < design.dishes.get(condition); dish++) {
        double period = 24 + effect + days[dish] + 0.5 * spread * random.nextGaussian();
        double amplitude = Math.exp(0.2 * (days[dish] + spread * random.nextGaussian()));
        double peak = effect + 2 * days[dish] + design.peakHours * spread * random.nextGaussian();
        double share = Math.min(1, 0.75 + 0.06 * spread * random.nextGaussian());
        for (int left = design.traces ? 3 : random.nextInt(10, 31); left > 0; left--) {
          double own = period + 0.4 * random.nextGaussian();
          double first = peak + random.nextGaussian();
          cells.add(
              new Cell(
                  condition,
                  (design.paired ? "" : condition + "-") + dish,
                  own * HOUR,
                  amplitude * Math.exp(0.2 * random.nextGaussian()),
                  (first - own * Math.floor(first / own)) * HOUR,
                  random.nextDouble() < share));
        }
      }
    }
    return cells;
  }

  private static Table values(Cell cell) {
    return Table.of(
        "summary",
        List.of(
            Table.Column.ofNumbers("period_s", cell.rhythmic ? cell.period : Double.NaN),
            Table.Column.ofNumbers("amplitude", cell.rhythmic ? cell.amplitude : Double.NaN),
            Table.Column.ofNumbers("peak_time_s", cell.rhythmic ? cell.peak : Double.NaN),
            Table.Column.ofNumbers("rhythmic", cell.rhythmic ? 1 : 0)));
  }

  /** Four days of a read every two hours, with noise of a fifth of the usual amplitude. */
  private static Signal traces(List<Cell> cells, List<String> names, SplittableRandom random) {
    List<Channel> channels = new ArrayList<>();
    for (Cell cell : cells) {
      double[] light = new double[48];
      Arrays.setAll(
          light,
          i ->
              5
                  + cell.amplitude
                      * Math.cos(2 * Math.PI * (2 * HOUR * i - cell.peak) / cell.period)
                  + 0.2 * random.nextGaussian());
      channels.add(Channel.of(names.get(channels.size()), "", light));
    }
    return Signal.of(1 / (2 * HOUR), channels);
  }

  private static Result holding(Data output) {
    Step step = Step.of("given");
    return new Result(
        Pipeline.of(List.of(step)),
        List.of(),
        List.of(new StepRecord(step, 0, List.of(output))),
        List.of(),
        List.of());
  }
}
