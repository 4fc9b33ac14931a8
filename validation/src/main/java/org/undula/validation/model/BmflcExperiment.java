package org.undula.validation.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Tables 1 and 2 and figures 2 to 5 of Wang and Veluvolu (2017). */
@Plugin(
    type = Experiment.class,
    name = "sparse-bmflc",
    description =
        "Sparse-BMFLC on S1-S3 and in noise, beside the Kalman smoother, the STFT and the CWT.")
public final class BmflcExperiment implements Experiment {
  private static final String NONE = "-";

  /** A method, with the paper's RMS errors on S1-S3 and its energy ratios on S1 and S2. */
  private record Method(
      String name, String steps, String publishedErrors, String publishedRatios) {}

  private static final Method SPARSE =
      new Method("Sparse", BmflcSignal.BMFLC, "5.12 / 3.95 / 9.59", "0.9972 / 0.9981");
  private static final Method CLEAN =
      new Method("Sparse, clean preset", BmflcSignal.BMFLC + " preset=clean", NONE, NONE);
  private static final Method KALMAN =
      new Method(
          "Kalman smoother",
          BmflcSignal.BMFLC + " method=kalman",
          "2.12 / 3.01 / 3.00",
          "0.7328 / 0.5596");

  // The paper gives a Gaussian window "to match the frequency resolution": 2 s, here cut at 2.5
  // deviations as is usual, so a deviation of
  // 0.4 s. Its Morlet wavelet has a centre frequency of 1.5 and no stated bandwidth; 1 is assumed,
  // which makes 2 pi 1.5 / sqrt 2 cycles.
  private static final Method STFT =
      new Method(
          "STFT", "stft length=4 nfft=400 hop=0.01" + BmflcSignal.BAND, NONE, "0.4151 / 0.3492");
  private static final Method CWT =
      new Method(
          "CWT",
          "cwt cycles=6.66 step=0.5 edges=mean hop=0.01" + BmflcSignal.BAND,
          NONE,
          "0.5961 / 0.4819");

  private static final List<BmflcSignal> WITH_TONES = List.of(BmflcSignal.S1, BmflcSignal.S2);

  /** For SciJava. */
  public BmflcExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    Method unaligned = new Method("Sparse, align=false", SPARSE.steps + " align=false", NONE, NONE);
    Method cleanUnaligned =
        new Method("Sparse, clean preset, align=false", CLEAN.steps + " align=false", NONE, NONE);
    for (Method method : List.of(SPARSE, CLEAN, unaligned, cleanUnaligned)) {
      rows.add(row(bench, method, "", BmflcSignal::signal));
    }
    for (Method method : List.of(CLEAN, cleanUnaligned)) {
      rows.add(
          row(
              bench,
              method,
              ", clock 0.01 s early",
              test -> Signal.of(100, test.signal().channels())));
    }
    for (Method method : List.of(KALMAN, STFT, CWT)) {
      rows.add(row(bench, method, "", BmflcSignal::signal));
    }
    bench.table(
        "clean",
        List.of("Method", "RMS error (%), S1 / S2 / S3", "Paper", "Energy ratio, S1 / S2", "Paper"),
        rows);
    bench.picture(
        "maps",
        new Figure(
            "Amplitude maps of S1, S2 and S3",
            BmflcSignal.ALL.stream().map(test -> maps(bench, test)).toList()));
    noiseSweep(bench);
  }

  private static Result analyse(Bench bench, Method method, Signal signal) {
    Result result =
        bench
            .undula()
            .run(bench.undula().pipeline(method.steps), bench.job().withOwnMessages(), signal);
    result
        .warnings()
        .forEach(
            warning ->
                bench
                    .console()
                    .println(method.name + " on " + signal.only().name() + ": " + warning));
    return result;
  }

  private static List<String> row(
      Bench bench, Method method, String remark, Function<BmflcSignal, Signal> input) {
    List<String> errors = new ArrayList<>();
    List<String> ratios = new ArrayList<>();
    for (BmflcSignal test : BmflcSignal.ALL) {
      Result result = analyse(bench, method, input.apply(test));
      result
          .find(Components.class)
          .ifPresent(fit -> errors.add(String.format(Locale.ROOT, "%.2f", test.rmsError(fit))));
      if (WITH_TONES.contains(test)) {
        ratios.add(String.format(Locale.ROOT, "%.4f", test.energyRatio(result.tfr())));
      }
    }
    return List.of(
        method.name + remark,
        errors.isEmpty() ? NONE : String.join(" / ", errors),
        method.publishedErrors,
        String.join(" / ", ratios),
        method.publishedRatios);
  }

  private static List<Panel> maps(Bench bench, BmflcSignal test) {
    Panel signal = Panel.lines(test.name(), test.signal().time(), test.signal().channels());
    return Stream.concat(
            Stream.of(signal),
            Stream.of(SPARSE, KALMAN, STFT, CWT)
                .map(
                    method ->
                        Panel.image(analyse(bench, method, test.signal()).tfr()).withHeight(2)))
        .toList();
  }

  private static void noiseSweep(Bench bench) throws IOException {
    double[] shares =
        bench.quick()
            ? new double[] {0.01, 0.05}
            : IntStream.rangeClosed(1, 20).mapToDouble(i -> i / 100.0).toArray();
    List<String> header = new ArrayList<>(List.of("Noise variance / signal variance"));
    List<List<String>> rows =
        Arrays.stream(shares)
            .<List<String>>mapToObj(share -> new ArrayList<>(List.of(Words.number(share))))
            .toList();
    List<List<Panel>> columns = new ArrayList<>();
    for (BmflcSignal test : WITH_TONES) {
      List<Channel> curves = new ArrayList<>();
      for (Method method : List.of(SPARSE, CLEAN, KALMAN)) {
        // The paper has 100 draws. The clean preset is many times slower in noise, and gets few.
        int draws = bench.quick() ? 2 : method.equals(CLEAN) ? 3 : 100;
        header.add(test.name() + ", " + method.name + " (" + draws + " draws)");
        double[] means = new double[shares.length];
        for (int level = 0; level < shares.length; level++) {
          double share = shares[level];
          double[] ratios = new double[draws];
          bench
              .job()
              .forEach(
                  draws,
                  draw ->
                      ratios[draw] =
                          test.energyRatio(
                              analyse(bench, method, test.withNoise(share, draw)).tfr()));
          means[level] = Statistics.mean(ratios);
          rows.get(level)
              .add(
                  String.format(
                      Locale.ROOT, "%.3f ± %.3f", means[level], Statistics.deviation(ratios)));
        }
        curves.add(Channel.of(method.name, "", means));
      }
      columns.add(
          List.of(
              Panel.curves(
                      "Energy ratio, " + test.name(), Channel.of(header.get(0), "", shares), curves)
                  .withHeight(3)));
    }
    bench.table("noise", header, rows);
    bench.picture("noise", new Figure("Mean energy ratio in white noise", columns));
  }
}
