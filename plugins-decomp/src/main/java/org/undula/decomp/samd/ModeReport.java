package org.undula.decomp.samd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.noise.Confidence;

/** Presents fitted modes as components, ridges, tables and a figure. */
final class ModeReport {
  private static final int SHAPE_POINTS = 200;

  /** Higher harmonics are in the mode and the table, but would crowd the ridges and details. */
  private static final int MAX_LISTED = 8;

  /** Beats with this share of the residue's power have the confidence 1/2. */
  private static final double EVEN_SHARE = 0.5;

  private final Signal signal;
  private final double[] samples;
  private final List<ModeFit> modes;
  private final List<WaveShape> shapes;

  /** Numbers the modes from the lowest fundamental up. */
  ModeReport(Signal signal, List<ModeFit> fitted) {
    this.signal = signal;
    samples = signal.only().toArray();
    modes =
        fitted.stream().sorted(Comparator.comparingDouble(mode -> mode.track().median())).toList();
    shapes = modes.stream().map(mode -> new WaveShape(mode.harmonics())).toList();
  }

  static double bytes(int samples, int modes) {
    return 8.0 * samples * modes * (MAX_LISTED + 4);
  }

  Components components() {
    List<Channel> parts = new ArrayList<>();
    List<Channel> details = new ArrayList<>();
    String unit = signal.only().unit();
    for (int i = 0; i < modes.size(); i++) {
      ModeFit mode = modes.get(i);
      WaveShape shape = shapes.get(i);
      Carrier carrier = mode.carrier();
      parts.add(channel(name(i), unit, mode, 0, n -> mode.values()[n]));
      details.add(
          channel(
              name(i) + "_amplitude",
              unit,
              mode,
              0,
              n -> shape.gain() * Math.abs(carrier.amplitude[n])));
      details.add(
          channel(
              name(i) + "_phase",
              "rad",
              mode,
              Double.NaN,
              n -> carrier.evenPhase[n] - shape.peakPhase()));
      for (Harmonic harmonic : listed(mode)) {
        double[] wave = new double[samples.length];
        harmonic.addTo(wave, 1);
        details.add(channel(name(i) + "_h" + harmonic.multiple(), unit, mode, 0, n -> wave[n]));
      }
    }
    return Components.withResidue(signal, parts).withDetails(details);
  }

  private Channel channel(
      String name, String unit, ModeFit mode, double absent, IntToDoubleFunction value) {
    double[] values = new double[samples.length];
    Arrays.setAll(
        values,
        n ->
            Double.isNaN(samples[n])
                ? Double.NaN
                : mode.track().isPresent(n) ? value.applyAsDouble(n) : absent);
    return Channel.of(name, unit, values);
  }

  /** The harmonics' frequencies, as the slopes of their fitted phases. */
  Ridges ridges(TimeAxis time) {
    List<Ridge> ridges = new ArrayList<>();
    for (int i = 0; i < modes.size(); i++) {
      ModeFit mode = modes.get(i);
      double[] sure = mode.isBeatwise() ? confidence(mode, time) : new double[0];
      for (Harmonic harmonic : listed(mode)) {
        double[] hz = new double[time.size()];
        double[] amplitude = new double[time.size()];
        for (int frame = 0; frame < hz.length; frame++) {
          int n = signal.time().nearest(time.seconds(frame));
          int before = Math.max(0, n - 1);
          int after = Math.min(samples.length - 1, n + 1);
          boolean present = mode.track().isPresent(n);
          hz[frame] =
              present
                  ? (harmonic.evenAngle(after) - harmonic.evenAngle(before))
                      / (after - before)
                      * signal.rateHz()
                      / (2 * Math.PI)
                  : Double.NaN;
          amplitude[frame] =
              present ? harmonic.gain() * Math.abs(mode.carrier().amplitude[n]) : Double.NaN;
        }
        Ridge ridge =
            Ridge.ofHarmonic(i + 1, harmonic.multiple(), hz, amplitude, signal.only().unit());
        ridges.add(mode.isBeatwise() ? ridge.withConfidence(sure) : ridge);
      }
    }
    return Ridges.of(time, ridges);
  }

  /**
   * Spikes fill the spectrum, so it cannot show them above the noise. Their slope is compared with
   * that of the residue instead, over a few beats.
   */
  private double[] confidence(ModeFit mode, TimeAxis time) {
    double[] rest = samples;
    for (ModeFit each : modes) {
      rest = ModeFit.difference(rest, each.values());
    }
    int reach = (int) (1.5 / mode.track().median());
    double[] own = steepness(mode.values(), reach);
    double[] noise = steepness(Waves.bridged(rest), reach);
    return IntStream.range(0, time.size())
        .map(frame -> signal.time().nearest(time.seconds(frame)))
        .mapToDouble(
            n ->
                mode.track().isPresent(n)
                    ? Confidence.ofShare(own[n] / (EVEN_SHARE * noise[n] + Double.MIN_NORMAL))
                    : Double.NaN)
        .toArray();
  }

  private static double[] steepness(double[] wave, int reach) {
    return Arrays.stream(
            Statistics.runningMean(
                Arrays.stream(Waves.slope(wave)).map(v -> v * v).toArray(), reach))
        .map(power -> Math.max(0, power))
        .toArray();
  }

  Table waveShapes() {
    return Table.of(
        "wave-shapes",
        oneCycle().stream()
            .map(channel -> Table.Column.ofNumbers(channel.name(), channel.toArray()))
            .toList());
  }

  private List<Channel> oneCycle() {
    double[] cycle =
        IntStream.rangeClosed(0, SHAPE_POINTS)
            .mapToDouble(i -> i / (double) SHAPE_POINTS)
            .toArray();
    List<Channel> channels = new ArrayList<>(List.of(Channel.of("cycle", "", cycle)));
    for (int i = 0; i < modes.size(); i++) {
      channels.add(Channel.of(name(i), "", Arrays.stream(cycle).map(shapes.get(i)::at).toArray()));
    }
    return channels;
  }

  Table harmonics() {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < modes.size(); i++) {
      ModeFit mode = modes.get(i);
      double level =
          IntStream.range(0, samples.length)
              .filter(mode.track()::isPresent)
              .mapToDouble(n -> Math.abs(mode.carrier().amplitude[n]))
              .average()
              .orElse(0);
      for (Harmonic harmonic : mode.harmonics()) {
        int k = harmonic.multiple();
        rows.add(
            new double[] {
              i + 1,
              k,
              k * mode.track().median() * signal.rateHz(),
              level * harmonic.gain(),
              shapes.get(i).shiftOf(harmonic)
            });
      }
    }
    List<String> names = List.of("mode", "harmonic", "median_hz", "mean_amplitude", "phase_rad");
    return Table.of(
        "harmonics",
        IntStream.range(0, names.size())
            .mapToObj(
                c ->
                    Table.Column.ofNumbers(
                        names.get(c), rows.stream().mapToDouble(row -> row[c]).toArray()))
            .toList());
  }

  Figure figure(Components components, Optional<Panel> image) {
    List<Panel> panels =
        new ArrayList<>(List.of(Panel.lines("Signal", signal.time(), signal.channels())));
    image.ifPresent(panel -> panels.add(zoomed(panel)));
    components
        .channels()
        .forEach(part -> panels.add(Panel.lines(part.name(), signal.time(), List.of(part))));
    if (modes.isEmpty()) {
      return Figure.of("No wave-shape mode", panels);
    }
    List<Channel> cycle = oneCycle();
    panels.add(
        Panel.curves(
                "Wave shape",
                cycle.get(0).withName("Share of one cycle"),
                cycle.subList(1, cycle.size()))
            .withHeight(1.5));
    return Figure.of("Wave-shape modes", panels);
  }

  /** The frequency up to which a picture shows the listed harmonics, with a margin. */
  double topHz() {
    return signal.rateHz()
        * modes.stream()
            .mapToDouble(mode -> (listed(mode).size() + 1) * mode.track().quantile(1))
            .max()
            .orElse(0);
  }

  private Panel zoomed(Panel image) {
    FrequencyAxis axis = image.tfr().orElseThrow().frequency();
    return topHz() > axis.minHz() && topHz() < axis.maxHz()
        ? image.withRange(axis.minHz(), topHz())
        : image;
  }

  private static List<Harmonic> listed(ModeFit mode) {
    return mode.harmonics().subList(0, Math.min(MAX_LISTED, mode.harmonics().size()));
  }

  private static String name(int index) {
    return "mode" + (index + 1);
  }
}
