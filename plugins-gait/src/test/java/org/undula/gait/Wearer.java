package org.undula.gait;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;

/**
 * Makes up the three axes, in g, of a sensor whose wearer rests, walks and freezes in turn. The
 * second axis is vertical.
 */
public final class Wearer {
  private interface Movement {
    double at(int axis, double seconds);
  }

  private final double rateHz;
  private final List<double[]> samples = new ArrayList<>();
  private final Random noise = new Random(1);

  public Wearer(double rateHz) {
    this.rateHz = rateHz;
  }

  public Wearer rest(double seconds) {
    return add(seconds, (axis, t) -> 0);
  }

  public Wearer gap(double seconds) {
    return add(seconds, (axis, t) -> Double.NaN);
  }

  public Wearer walk(double seconds) {
    return walk(seconds, 1.8, 1);
  }

  /** The limb swings at the stride rate, and the body bounces at the step rate. */
  public Wearer walk(double seconds, double stepHz, double vigour) {
    return add(
        seconds,
        (axis, t) -> {
          double stride = Math.PI * stepHz * t;
          return vigour
              * (axis == 0
                  ? 0.35 * Math.sin(stride) + 0.2 * Math.sin(5 * stride)
                  : axis == 1
                      ? 0.35 * Math.sin(2 * stride) + 0.2 * Math.sin(4 * stride)
                      : 0.1 * Math.cos(stride));
        });
  }

  public Wearer tremble(double seconds) {
    return add(seconds, (axis, t) -> 0.2 * Math.sin(2 * Math.PI * 5.5 * t + axis));
  }

  /** Moves to and fro across gravity, as in wiping a table. */
  public Wearer wipe(double seconds, double hz) {
    return add(seconds, (axis, t) -> axis == 0 ? 0.2 * Math.sin(2 * Math.PI * hz * t) : 0);
  }

  /** Swings a raised forearm of 30 cm by half a radian either way. */
  public Wearer wave(double seconds, double hz) {
    double omega = 2 * Math.PI * hz;
    return add(
        seconds,
        (axis, t) -> {
          double angle = 0.5 * Math.sin(omega * t);
          double speed = 0.5 * omega * Math.cos(omega * t);
          return axis == 0
              ? -Math.sin(angle) - 0.3 * omega * omega * angle / 9.81
              : axis == 1 ? Math.cos(angle) - 1 - 0.3 * speed * speed / 9.81 : 0;
        });
  }

  public Wearer knock() {
    return add(1 / rateHz, (axis, t) -> axis == 1 ? 6 : 0);
  }

  public Wearer jostle(double seconds) {
    return add(seconds, (axis, t) -> 0.2 * noise.nextGaussian());
  }

  private Wearer add(double seconds, Movement movement) {
    for (int i = 0; i < Math.round(seconds * rateHz); i++) {
      double t = i / rateHz;
      samples.add(
          IntStream.range(0, 3)
              .mapToDouble(
                  axis -> (axis == 1 ? 1 : 0) + movement.at(axis, t) + 0.004 * noise.nextGaussian())
              .toArray());
    }
    return this;
  }

  public Signal signal() {
    return signal("g", value -> value);
  }

  public Signal signal(String unit, DoubleUnaryOperator fromG) {
    return Signal.of(
        rateHz,
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    Channel.of(
                        "xyz".substring(axis, axis + 1),
                        unit,
                        samples.stream()
                            .mapToDouble(sample -> fromG.applyAsDouble(sample[axis]))
                            .toArray()))
            .toList());
  }

  public Signal axis(int axis) {
    return signal().withChannels(List.of(signal().channel(axis)));
  }

  /** Turns the sensor so that every axis gets a part of every other. */
  public Wearer turned() {
    samples.replaceAll(
        s ->
            new double[] {
              (2 * s[0] - s[1] + 2 * s[2]) / 3,
              (2 * s[0] + 2 * s[1] - s[2]) / 3,
              (-s[0] + 2 * s[1] + 2 * s[2]) / 3
            });
    return this;
  }

  /** Writes time, x, y, z and a column "event" that is 1 between two times. */
  public void write(Path file, double eventFrom, double eventTo) throws IOException {
    StringBuilder text = new StringBuilder("time_s,x,y,z,event\n");
    for (int i = 0; i < samples.size(); i++) {
      double t = i / rateHz;
      double[] s = samples.get(i);
      text.append(t)
          .append(',')
          .append((float) s[0])
          .append(',')
          .append((float) s[1])
          .append(',')
          .append((float) s[2])
          .append(t >= eventFrom && t < eventTo ? ",1\n" : ",0\n");
    }
    Files.writeString(file, text);
  }

  /** Returns the start and end of every episode in turn. */
  public static double[] edges(Episodes episodes) {
    return IntStream.range(0, 2 * episodes.size())
        .mapToDouble(i -> i % 2 == 0 ? episodes.startSeconds(i / 2) : episodes.endSeconds(i / 2))
        .toArray();
  }

  /** Returns one channel in g that sums sines, given as pairs of frequency and amplitude. */
  public static Signal tones(double rateHz, double seconds, double... hzAndAmplitude) {
    return Signal.of(
        rateHz,
        List.of(
            Channel.of(
                "a",
                "g",
                IntStream.range(0, (int) (rateHz * seconds))
                    .mapToDouble(
                        i ->
                            IntStream.range(0, hzAndAmplitude.length / 2)
                                .mapToDouble(
                                    k ->
                                        hzAndAmplitude[2 * k + 1]
                                            * Math.sin(
                                                2 * Math.PI * hzAndAmplitude[2 * k] * i / rateHz))
                                .sum())
                    .toArray())));
  }

  /** Returns the value of an index's first channel at a time. */
  public static double at(IndexSeries index, double seconds) {
    return index.channel(0).get(index.time().nearest(seconds));
  }

  /** Steps of a given vigour, each stride of which takes anything from 0.6 to 1.6 s. */
  public Wearer stumble(double seconds, double vigour) {
    double[] strides = {0.6, 1.5, 0.8, 1.3, 0.7, 1.6, 1.0};
    double left = seconds;
    for (int i = 0; left > 0; i++) {
      double stride = strides[i % strides.length];
      walk(Math.min(left, stride), 2 / stride, vigour);
      left -= stride;
    }
    return this;
  }

  /** The trunk rises and surges at every step, and sways at every stride. */
  public Wearer carry(double seconds, double stepHz) {
    return add(
        seconds,
        (axis, t) -> {
          double step = 2 * Math.PI * stepHz * t;
          return axis == 0
              ? 0.2 * Math.sin(step + 1)
              : axis == 1
                  ? 0.35 * Math.sin(step) + 0.15 * Math.sin(2 * step)
                  : 0.1 * Math.cos(step / 2);
        });
  }

  /** Goes round a crank of 17 cm. */
  public Wearer pedal(double seconds, double perMinute) {
    double omega = 2 * Math.PI * perMinute / 60;
    return add(
        seconds,
        (axis, t) ->
            axis == 2 ? 0 : 0.17 * omega * omega / 9.81 * Math.sin(omega * t + axis * Math.PI / 2));
  }

  /** Is struck at a steady rate, and rings at 12 Hz for a few hundredths of a second. */
  public Wearer hammer(double seconds, double hz) {
    return add(
        seconds,
        (axis, t) ->
            axis == 1
                ? 3 * Math.exp(-(t % (1 / hz)) / 0.03) * Math.cos(2 * Math.PI * 12 * (t % (1 / hz)))
                : 0);
  }

  /** Returns the axes named {@code prefix} and their letter. */
  public List<Channel> named(String prefix, String unit) {
    return signal(unit, value -> value).channels().stream()
        .map(axis -> axis.withName(prefix + axis.name()))
        .toList();
  }
}
