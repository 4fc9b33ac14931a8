package org.undula.validation.vital;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.data.Signal;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Statistics;
import org.undula.read.Sheet;
import org.undula.validation.Bench;

/**
 * A patient of BIDMC (Pimentel et al. 2016).
 *
 * @param breathing the rate of the publishers' first set of breath marks, in windows of 32 s
 */
record Patient(String name, Signal signal, TrueRate breathing) {
  static final String CREDIT = "8 patients of BIDMC (Pimentel et al. 2016, PhysioNet)";
  static final double BREATH_WINDOW_SECONDS = 32;
  static final double PULSE_WINDOW_SECONDS = 10;

  /** Reads them all, or only the first in a quick run. */
  static List<Patient> all(Bench bench) {
    return Stream.of("01", "02", "10", "11", "12", "13", "14", "15")
        .limit(bench.quick() ? 1 : 8)
        .map(name -> read(bench, name))
        .toList();
  }

  private static Patient read(Bench bench, String name) {
    boolean whole = name.startsWith("0");
    Signal signal =
        bench
            .undula()
            .open(
                bench.data(
                    whole
                        ? "bidmc/bidmc_" + name + "_Signals.csv"
                        : "bidmc-breathing/" + name + ".csv.gz"));
    String column = whole ? "breaths ann1 [signal sample no]" : "breath_s";
    double[] breaths =
        Sheet.read(
                bench.data(
                    whole
                        ? "bidmc/bidmc_" + name + "_Breaths.csv"
                        : "bidmc-breathing/reference/" + name + ".csv"))
            .stream()
            .filter(row -> row.text(column).matches("[\\d.]+"))
            .mapToDouble(row -> row.number(column) / (whole ? signal.rateHz() : 1))
            .toArray();
    return new Patient(
        name, signal, TrueRate.ofMarks(breaths, BREATH_WINDOW_SECONDS, Statistics::mean));
  }

  Signal only(String channel) {
    return signal.withChannels(List.of(signal.channel(channel)));
  }

  /** Returns the rate of the upstrokes of the finger's pulse wave. */
  TrueRate pulse() {
    return upstrokes(only("PLETH"), 8);
  }

  /**
   * Times beats in a way that shares nothing with the recipes: a beat is the steepest rise within a
   * third of a second, if that is at least 0.4 of the steepest within a second. The median interval
   * passes over beats that a jolt hides.
   */
  static TrueRate upstrokes(Signal wave, double highHz) {
    double[] smooth = new Butterworth(2, 0, highHz / wave.rateHz()).apply(wave.only().toArray());
    double[] rise =
        IntStream.range(1, smooth.length).mapToDouble(i -> smooth[i] - smooth[i - 1]).toArray();
    int second = (int) wave.rateHz();
    return TrueRate.ofMarks(
        IntStream.range(1, rise.length - 1)
            .filter(i -> rise[i] > rise[i - 1] && rise[i] >= rise[i + 1])
            .filter(
                i -> rise[i] >= most(rise, i, second / 3) && rise[i] > 0.4 * most(rise, i, second))
            .mapToDouble(wave.time()::seconds)
            .toArray(),
        PULSE_WINDOW_SECONDS,
        Statistics::median);
  }

  private static double most(double[] values, int centre, int reach) {
    return Arrays.stream(
            values, Math.max(0, centre - reach), Math.min(values.length, centre + reach + 1))
        .max()
        .orElseThrow();
  }
}
