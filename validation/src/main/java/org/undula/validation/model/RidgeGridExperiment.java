package org.undula.validation.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.dsp.SignedRankTest;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/**
 * Figure 4 of Su, Liu, Sheu and Wu (2023): the error of the fundamental's frequency on Y1, for four
 * detectors.
 */
@Plugin(
    type = Experiment.class,
    name = "y1-detectors",
    description = "ridge, fm-ridge, rrp-ridge and mhrd on the Y1 grid, with paired tests.")
public final class RidgeGridExperiment implements Experiment {
  private static final String TRANSFORM =
      " | resample rate=50 | crop end=40.96 | sst order=2 length=6.667 hop=0.02 nfft=1024";
  private static final double FROM_SECONDS = 5;
  private static final double TO_SECONDS = 35;

  /** 0.05, shared among three comparisons in each of nine cells. */
  private static final double LEVEL = 0.05 / 27;

  private static final List<String> DETECTORS = List.of("ridge", "fm-ridge", "rrp-ridge", "mhrd");
  private static final int MHRD = DETECTORS.indexOf("mhrd");

  /** Steps for each detector. All but mhrd take three ridges, of which the lowest is scored. */
  private record Setup(String name, List<String> steps) {}

  private static final Setup PUBLISHED =
      new Setup(
          "published-settings",
          List.of(
              "ridge count=3 fmin=0.3 bandwidth=0.3 refine=false",
              "fm-ridge count=3 fmin=0.3 bandwidth=0.3 tolerance=0.39 refine=false",
              "rrp-ridge count=3 fmin=0.3",
              "mhrd harmonics=3 fmin=0.3 fmax=6 coupling=0 refine=false"));
  private static final Setup DEFAULTS =
      new Setup(
          "defaults",
          List.of(
              "ridge count=3 fmin=0.3",
              "fm-ridge count=3 fmin=0.3",
              "rrp-ridge count=3 fmin=0.3",
              "mhrd harmonics=3 fmin=0.3 fmax=6"));

  /**
   * A weight of the fundamental and a noise level, with the medians read off the authors' box
   * plots.
   */
  private record Cell(double d1, String snr, List<Double> published) {
    String source(int seed) {
      return "y1 d1="
          + d1
          + (snr.equals("none") ? " noise=false" : " snr=" + snr)
          + " seed="
          + seed;
    }
  }

  private static final List<Cell> CELLS =
      List.of(
          new Cell(0.1, "none", List.of(0.0058, 0.0075, 0.0036, 0.0058)),
          new Cell(0.1, "5", List.of(0.028, 0.041, 0.13, 0.015)),
          new Cell(0.1, "0", List.of(0.13, 0.36, 1.0, 0.019)),
          new Cell(0.2, "none", List.of(0.0058, 0.0074, 0.0038, 0.0058)),
          new Cell(0.2, "5", List.of(0.010, 0.011, 0.0089, 0.010)),
          new Cell(0.2, "0", List.of(0.019, 0.050, 0.061, 0.014)),
          new Cell(0.5, "none", List.of(0.0058, 0.0074, 0.0040, 0.0058)),
          new Cell(0.5, "5", List.of(0.0068, 0.0076, 0.0051, 0.0068)),
          new Cell(0.5, "0", List.of(0.0085, 0.0096, 0.0073, 0.0089)));

  /** For SciJava. */
  public RidgeGridExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    int records = bench.quick() ? 2 : 40;
    List<Map<String, double[]>> errors =
        CELLS.stream().map(cell -> errors(bench, cell, records)).toList();
    for (Setup setup : List.of(PUBLISHED, DEFAULTS)) {
      List<List<String>> medians = new ArrayList<>();
      List<List<String>> tests = new ArrayList<>();
      List<Panel> panels = new ArrayList<>();
      for (int i = 0; i < CELLS.size(); i++) {
        Cell cell = CELLS.get(i);
        List<double[]> byDetector = setup.steps.stream().map(errors.get(i)::get).toList();
        medians.add(
            row(
                cell,
                DETECTORS.size(),
                d ->
                    twoDigits(Statistics.median(byDetector.get(d)))
                        + (setup.equals(PUBLISHED)
                            ? " (" + twoDigits(cell.published.get(d)) + ")"
                            : "")));
        tests.add(row(cell, MHRD, d -> verdict(byDetector.get(d), byDetector.get(MHRD))));
        panels.add(distribution(cell, byDetector));
      }
      bench
          .console()
          .println(
              "Median error with "
                  + setup.name
                  + (setup.equals(PUBLISHED) ? " (the paper's in brackets)" : "")
                  + ", then each detector against mhrd:");
      bench.table(setup.name, header(DETECTORS), medians);
      bench.table(setup.name + "-tests", header(DETECTORS.subList(0, MHRD)), tests);
      bench.picture(
          setup.name,
          new Figure(
              "log10 of the error on Y1 with " + setup.name,
              IntStream.range(0, 3)
                  .mapToObj(
                      column ->
                          List.of(
                              panels.get(column), panels.get(3 + column), panels.get(6 + column)))
                  .toList()));
    }
    Tfr example = bench.run(CELLS.get(1).source(1) + TRANSFORM + " fmax=16").tfr();
    List<Panel> found =
        IntStream.range(0, DETECTORS.size())
            .mapToObj(
                d ->
                    Panel.image(
                            example.toBuilder().name(DETECTORS.get(d)).wrap(example.complexImage()))
                        .withRidges(bench.run(DEFAULTS.steps.get(d), example).ridges()))
            .toList();
    bench.picture(
        "record",
        new Figure(
            "One record with d1 = 0.1 at 5 dB", List.of(found.subList(0, 2), found.subList(2, 4))));
  }

  /** Each record's error, for each distinct line of steps. */
  private static Map<String, double[]> errors(Bench bench, Cell cell, int records) {
    Map<String, double[]> errors =
        Stream.concat(PUBLISHED.steps.stream(), DEFAULTS.steps.stream())
            .distinct()
            .collect(Collectors.toMap(steps -> steps, steps -> new double[records]));
    bench
        .job()
        .forEach(
            records,
            record -> {
              Result generated = bench.run(cell.source(record + 1) + TRANSFORM);
              errors.forEach(
                  (steps, byRecord) ->
                      byRecord[record] =
                          error(bench.run(steps, generated.tfr()).ridges(), generated.index()));
            });
    return errors;
  }

  /** The paper's eq. 19. A blank ridge counts as 0 Hz. */
  private static double error(Ridges ridges, IndexSeries truth) {
    double[] estimate = ridges.get(0).frequency().toArray();
    double[] trueHz = truth.only().toArray();
    double error = 0;
    double norm = 0;
    for (int frame = ridges.time().nearest(FROM_SECONDS);
        frame <= ridges.time().nearest(TO_SECONDS);
        frame++) {
      double hz = trueHz[truth.time().nearest(ridges.time().seconds(frame))];
      error += Math.pow(Double.isNaN(estimate[frame]) ? hz : estimate[frame] - hz, 2);
      norm += hz * hz;
    }
    return Math.sqrt(error / norm);
  }

  private static String verdict(double[] other, double[] mhrd) {
    double[] differences =
        IntStream.range(0, other.length).mapToDouble(i -> other[i] - mhrd[i]).toArray();
    double p = SignedRankTest.of(differences).p();
    double direction =
        Statistics.median(
            Arrays.stream(differences).filter(difference -> difference != 0).toArray());
    return (p >= LEVEL ? "no difference" : direction > 0 ? "worse" : "better")
        + String.format(Locale.ROOT, p < 0.001 ? ", p = %.0e" : ", p = %.3f", p);
  }

  private static Panel distribution(Cell cell, List<double[]> byDetector) {
    int records = byDetector.get(0).length;
    Channel share =
        Channel.of(
            "Share of records",
            "",
            IntStream.range(0, records).mapToDouble(i -> (i + 0.5) / records).toArray());
    List<Channel> curves =
        IntStream.range(0, byDetector.size())
            .mapToObj(
                d ->
                    Channel.of(
                        DETECTORS.get(d),
                        "",
                        Arrays.stream(byDetector.get(d)).sorted().map(Math::log10).toArray()))
            .toList();
    return Panel.curves(
            "d1 " + cell.d1 + (cell.snr.equals("none") ? ", no noise" : ", " + cell.snr + " dB"),
            share,
            curves)
        .withHeight(2);
  }

  private static List<String> header(List<String> detectors) {
    return Stream.concat(Stream.of("d1", "Noise (SNR, dB)"), detectors.stream()).toList();
  }

  private static List<String> row(Cell cell, int columns, IntFunction<String> value) {
    return Stream.concat(
            Stream.of(Words.number(cell.d1), cell.snr), IntStream.range(0, columns).mapToObj(value))
        .toList();
  }

  private static String twoDigits(double value) {
    return String.format(Locale.ROOT, "%.2g", value);
  }
}
