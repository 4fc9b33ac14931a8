package org.undula.decomp.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;

/**
 * Draws beats: the signal with its doubtful beats, the rate, the mean beat and the Poincare plot.
 */
final class BeatFigure {
  /** With more beats than this, a mark for each would hide the signal. */
  private static final int MOST_MARKS = 80;

  private BeatFigure() {}

  /** Leaves the signal out if it is no wave, but was itself made from the beats. */
  static Figure of(Signal signal, boolean wave, BeatSeries beats, TimeAxis time, Channel rate) {
    Panel whole = Panel.lines(signal.only().name(), signal.time(), signal.channels());
    if (beats.size() < 2) {
      return Figure.of("No beats", List.of(whole));
    }
    double[] doubtful = beats.seconds(true);
    List<Panel> panels = new ArrayList<>();
    if (wave) {
      panels.add(
          marked(
              beats.size() <= MOST_MARKS ? whole.withMarks("beats", beats.seconds(false)) : whole,
              doubtful));
    }
    Panel rates = Panel.lines("Rate", time, List.of(rate));
    panels.add(wave ? rates : marked(rates, doubtful));
    if (wave && beats.size() > MOST_MARKS) {
      panels.add(overlaid(signal, beats));
    }
    double[] normal = beats.normalIntervals();
    panels.add(
        Panel.points(
                "Each normal interval against the one before",
                Channel.of("Interval", "s", Arrays.copyOfRange(normal, 0, normal.length - 1)),
                List.of(
                    Channel.of("Next interval", "s", Arrays.copyOfRange(normal, 1, normal.length))))
            .withHeight(1.5));
    return Figure.of(
        beats.size()
            + " beats, "
            + doubtful.length
            + " of them doubtful"
            + (beats.perMinute() >= 1
                ? ", at " + Words.number(Math.round(10 * beats.perMinute()) / 10.0) + " a minute"
                : ""),
        panels);
  }

  private static Panel marked(Panel panel, double[] doubtful) {
    return doubtful.length == 0 ? panel : panel.withMarks("doubtful", doubtful);
  }

  /** Single beats laid over each other show at a glance whether they were timed alike. */
  private static Panel overlaid(Signal signal, BeatSeries beats) {
    double[] seconds = beats.seconds();
    double[] positions = Arrays.stream(seconds).map(signal.time()::indexOf).toArray();
    int half = (int) (0.6 * Statistics.median(Waves.steps(beats.seconds())) * signal.rateHz());
    double[] wave = Waves.bridged(signal.only().toArray());
    double[][] cuts = new double[Math.min(positions.length, 200)][];
    for (int i = 0; i < cuts.length; i++) {
      double[] cut =
          Waves.around(
              wave, positions[(int) ((long) i * positions.length / cuts.length)], half, half);
      double level = Statistics.median(cut);
      cuts[i] = Arrays.stream(cut).map(v -> v - level).toArray();
    }
    double[] lag = new double[2 * half + 1];
    Arrays.setAll(lag, i -> (i - half) / signal.rateHz());
    List<Channel> curves = new ArrayList<>();
    for (int percent : new int[] {50, 10, 90}) {
      double[] curve = new double[lag.length];
      Arrays.setAll(
          curve,
          i ->
              Statistics.quantile(
                  Arrays.stream(cuts).mapToDouble(cut -> cut[i]).toArray(), percent / 100.0));
      curves.add(Channel.of(percent == 50 ? "median" : percent + "%", signal.only().unit(), curve));
    }
    return Panel.curves(
            "The beats, laid over each other", Channel.of("Time from the beat", "s", lag), curves)
        .withHeight(1.5);
  }
}
