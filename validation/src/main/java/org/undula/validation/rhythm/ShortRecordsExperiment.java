package org.undula.validation.rhythm;

import static org.undula.validation.rhythm.Cells.HOUR;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * Scores the verdicts and the intervals on made-up circadian cells. It writes the cells too, a row
 * for each, so that other programs can be given the same.
 */
@Plugin(
    type = Experiment.class,
    name = "short-records",
    description = "Verdicts and intervals of cell-rhythms on two to six days of made-up cells")
public final class ShortRecordsExperiment implements Experiment {
  private static final int CELLS = 300;

  /** So many hours are sampled so many hours apart. */
  private record Design(int hours, int step, String periods) {}

  private static final List<Design> DESIGNS =
      List.of(
          new Design(48, 2, "20h,28h"),
          new Design(48, 1, "20h,28h"),
          new Design(72, 2, "20h,28h"),
          new Design(72, 1, "20h,28h"),
          new Design(96, 1, "auto"),
          new Design(144, 1, "auto"));

  @Override
  public void run(Bench bench) throws IOException {
    int count = bench.quick() ? 3 : CELLS;
    List<List<Object>> rows = new ArrayList<>();
    for (Design design : DESIGNS) {
      SplittableRandom random = new SplittableRandom(2 * Noise.FIRST_SEED + rows.size());
      double[] hours = random.doubles(count, 22, 26).toArray();
      List<Channel> made = new ArrayList<>();
      for (int cell = 0; cell < 2 * count; cell++) {
        made.add(
            Channel.of(
                cell < count ? "rhythm" + cell : "none" + cell,
                "",
                cell(design, cell < count ? hours[cell] : 0, random)));
      }
      Files.write(
          bench.file(design.hours + "h-every-" + design.step + "h.csv"),
          made.stream()
              .map(
                  cell ->
                      Arrays.stream(cell.toArray())
                          .mapToObj(Double::toString)
                          .collect(Collectors.joining(",", cell.name() + ",", "")))
              .toList());
      Cells cells = Cells.of(bench, Signal.of(1 / (design.step * HOUR), made), design.periods);
      Table members = cells.members();
      double[] p = members.column("rhythm_p").toArray();
      Arrays.setAll(p, cell -> Double.isNaN(p[cell]) ? 1 : p[cell]);
      double even = Statistics.quantile(Arrays.copyOfRange(p, count, 2 * count), 0.05);
      int[] found = IntStream.range(0, count).filter(cells::isRhythmic).toArray();
      long held =
          Arrays.stream(found)
              .filter(
                  cell ->
                      members.column("period_low_s").number(cell) <= hours[cell] * HOUR
                          && !(members.column("period_high_s").number(cell) < hours[cell] * HOUR))
              .count();
      rows.add(
          List.of(
              design.hours,
              design.step,
              design.periods,
              100.0 * found.length / count,
              100.0 * IntStream.range(0, count).filter(cells::isOpen).count() / count,
              100.0 * IntStream.range(count, 2 * count).filter(cells::isRhythmic).count() / count,
              100.0 * IntStream.range(0, count).filter(cell -> p[cell] < even).count() / count,
              100.0 * held / found.length));
    }
    bench.table(
        "short-records",
        List.of(
            "Hours",
            "Step (h)",
            "Periods",
            "Found (%)",
            "Cannot tell (%)",
            "False (%)",
            "Found at 5% false (%)",
            "Interval holds the period (%)"),
        rows);
  }

  /**
   * Returns a baseline that bleaches, noise that is partly white and partly remembers for a few
   * hours, and a fading wave, round or peaked, unless its period is 0.
   */
  private static double[] cell(Design design, double period, SplittableRandom random) {
    int size = design.hours / design.step;
    double bleaching = random.nextDouble(0, 4);
    double slow = random.nextDouble();
    double memory = Math.exp(-design.step / random.nextDouble(1, 6));
    double amplitude = period == 0 ? 0 : random.nextDouble(1, 4);
    double peaked = random.nextDouble(0, 0.5);
    double damping = random.nextDouble(0, 1 / 100.0);
    double phase = random.nextDouble(2 * Math.PI);
    double[] values = new double[size];
    double remembered = random.nextGaussian();
    for (int i = 0; i < size; i++) {
      double time = i * design.step;
      double angle = period == 0 ? 0 : phase + 2 * Math.PI * time / period;
      values[i] =
          20
              + bleaching * Math.exp(-time / 60)
              + amplitude
                  * Math.exp(-damping * time)
                  * (Math.cos(angle) + peaked * Math.cos(2 * angle))
              + Math.sqrt(slow) * remembered
              + Math.sqrt(1 - slow) * random.nextGaussian();
      remembered = memory * remembered + Math.sqrt(1 - memory * memory) * random.nextGaussian();
    }
    return values;
  }
}
