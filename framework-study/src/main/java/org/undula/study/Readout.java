package org.undula.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.data.TimeSeries;

/**
 * One member over time: its main rhythm, and any indices on the same times. The main rhythm is the
 * fundamental that holds the most energy. Values are kept to seven digits.
 */
public final class Readout {
  /** The column of the frequency in Hz. */
  public static final String FREQUENCY = "frequency_hz";

  /** The column of the period in seconds. */
  public static final String PERIOD = "period_s";

  /** The column of the amplitude, in the signal's unit. */
  public static final String AMPLITUDE = "amplitude";

  /** The column of the phase of a cosine, from -pi to pi, which is 0 at a peak. */
  public static final String PHASE = "phase_rad";

  /** The column of the power, in multiples of that of white noise with the signal's variance. */
  public static final String POWER = "power";

  static final String CONFIDENCE = "confidence";
  static final String EDGE = "edge";

  private final TimeAxis time;
  private final Map<String, Channel> columns = new LinkedHashMap<>();
  private final List<String> described = new ArrayList<>();
  private long bytes;

  private Readout(TimeAxis time) {
    this.time = time;
  }

  /**
   * Reads a result out. Without ridges the columns are those of its index, or else of its signal if
   * it ends with that. It is empty if the result has nothing over time.
   */
  public static Optional<Readout> of(Result result) {
    return of(Selection.of(result));
  }

  static Optional<Readout> of(Selection selection) {
    Result result = selection.result();
    Optional<Ridges> ridges = selection.main(Ridges.class);
    Optional<TimeSeries> series =
        selection
            .main(IndexSeries.class)
            .<TimeSeries>map(index -> index)
            .or(
                () ->
                    result
                        .find(Signal.class)
                        .filter(
                            signal ->
                                ridges.isEmpty()
                                    && (result.steps().isEmpty()
                                        || result
                                            .steps()
                                            .get(result.steps().size() - 1)
                                            .gave(signal))));
    Optional<Readout> readout =
        ridges.map(Ridges::time).or(() -> series.map(TimeSeries::time)).map(Readout::new);
    readout.ifPresent(
        made -> {
          ridges.ifPresent(found -> made.addRhythm(found, result));
          series.ifPresent(made::addSeries);
        });
    return readout;
  }

  /** Returns the times of the values. */
  public TimeAxis time() {
    return time;
  }

  /** Returns the columns, in order. */
  public List<Channel> columns() {
    return List.copyOf(columns.values());
  }

  /** Returns a column by its name. */
  public Optional<Channel> column(String name) {
    return Optional.ofNullable(columns.get(name));
  }

  /**
   * Returns the phase at any time, or NaN if there is none. The nearest frame's phase runs on at
   * the rhythm's frequency, which holds however many turns lie between frames.
   */
  public double phaseAt(double seconds) {
    Channel phase = columns.get(PHASE);
    Channel hz = columns.get(FREQUENCY);
    double position = time.indexOf(seconds);
    if (phase == null || hz == null || position < -1 || position > time.size()) {
      return Double.NaN;
    }
    int frame = time.nearest(seconds);
    double elapsed = seconds - time.seconds(frame);
    int other = Math.max(0, Math.min(time.size() - 1, frame + (elapsed < 0 ? -1 : 1)));
    double change = hz.get(other) - hz.get(frame);
    double meanHz =
        hz.get(frame) + (Double.isNaN(change) ? 0 : change * Math.abs(elapsed) * time.rateHz() / 2);
    double angle = phase.get(frame) + 2 * Math.PI * meanHz * elapsed;
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }

  long bytes() {
    return bytes;
  }

  /** Returns the columns whose median and quartiles describe a group. */
  List<String> described() {
    return described;
  }

  private void addRhythm(Ridges ridges, Result result) {
    Optional<Ridge> main =
        ridges.list().stream()
            .filter(ridge -> ridge.harmonic() == 1)
            .max(Comparator.comparingDouble(Readout::energy))
            .or(() -> ridges.list().stream().findFirst());
    double[] absent = new double[time.size()];
    Arrays.fill(absent, Double.NaN);
    double[] hz = main.map(ridge -> ridge.frequency().toArray()).orElse(absent);
    double[] amplitude = main.map(ridge -> ridge.amplitude().toArray()).orElse(absent);
    Optional<Tfr> tfr = AlongRidge.tfrBehind(ridges, result);
    float[] frequency = add(FREQUENCY, "Hz", hz);
    columns.put(PERIOD, Channel.wrap(PERIOD, "s", new Floats(frequency, true)));
    add(AMPLITUDE, main.map(ridge -> ridge.amplitude().unit()).orElse(""), amplitude);
    add(PHASE, "rad", tfr.map(cells -> AlongRidge.phase(cells, time, hz)).orElse(absent));
    add(POWER, "", tfr.map(cells -> AlongRidge.power(cells, hz, amplitude)).orElse(absent));
    described.addAll(List.of(PERIOD, AMPLITUDE, POWER));
    main.flatMap(Ridge::confidence).ifPresent(values -> add(CONFIDENCE, "", values.toArray()));
    main.flatMap(Ridge::edge).ifPresent(values -> add(EDGE, "", values.toArray()));
    if (ridges.size() > 1) {
      ridges.channels().forEach(channel -> add(channel.name(), channel.unit(), channel.toArray()));
    }
  }

  /** A series on other times than the ridges gives its nearest value. */
  private void addSeries(TimeSeries series) {
    for (Channel channel : series.channels()) {
      double[] values = channel.toArray();
      double[] placed =
          series.time().equals(time)
              ? values
              : IntStream.range(0, time.size())
                  .mapToDouble(
                      i -> {
                        long at = Math.round(series.time().indexOf(time.seconds(i)));
                        return at < 0 || at >= values.length ? Double.NaN : values[(int) at];
                      })
                  .toArray();
      String name =
          series instanceof Signal && series.channels().size() == 1
              ? "signal"
              : columns.containsKey(channel.name()) ? "index_" + channel.name() : channel.name();
      add(name, channel.unit(), placed);
      described.add(name);
    }
  }

  private float[] add(String name, String unit, double[] values) {
    float[] kept = new float[values.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = (float) values[i];
    }
    columns.put(name, Channel.wrap(name, unit, new Floats(kept, false)));
    bytes += 4L * kept.length;
    return kept;
  }

  private static double energy(Ridge ridge) {
    double sum = 0;
    for (double value : ridge.amplitude().toArray()) {
      sum += Double.isNaN(value) ? 0 : value * value;
    }
    return sum;
  }

  private static final class Floats implements Samples {
    private final float[] values;
    private final boolean inverted;

    Floats(float[] values, boolean inverted) {
      this.values = values;
      this.inverted = inverted;
    }

    @Override
    public int size() {
      return values.length;
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      for (int i = 0; i < count; i++) {
        double value = values[from + i];
        into[offset + i] = !inverted ? value : value > 0 ? 1 / value : Double.NaN;
      }
    }
  }
}
