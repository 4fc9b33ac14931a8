package org.undula.vital.exercise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.undula.data.Channel;
import org.undula.vital.Smoothing;

/**
 * Prepares a piece of a recording for the transform. Every stage can do without later samples, but
 * for the mean over one new sample.
 *
 * @param factor how many samples of the recording make a new one
 * @param rateHz the new rate
 * @param causal whether loudness is measured from earlier samples only
 */
record Conditioning(int factor, double rateHz, boolean causal) {
  /** Breathing and changes of posture lie below this, and often dwarf the pulse. */
  private static final double HIGH_PASS_HZ = 0.8;

  /**
   * Loudness is measured over about a beat, so that a jolt does not rule the windows that hold it.
   */
  private static final double LOUDNESS_SECONDS = 0.5;

  private static final double FLAT_SECONDS = 0.3;

  /**
   * Below this share of gravity, an accelerometer feels the heartbeat itself, which must not be
   * removed.
   */
  private static final double STILL = 0.005;

  private static final Map<String, Double> GRAVITY =
      Map.of("g", 1.0, "mg", 1000.0, "m/s^2", 9.81, "m/s2", 9.81);

  private static final double ROUGHNESS_LAG_SECONDS = 0.04;

  /** Returns new samples, each a triangular mean. A missing one repeats the one before. */
  double[] read(Channel channel, int from, int to) {
    int first = Math.max(0, (from - 1) * factor);
    double[] raw = channel.toArray(first, (int) Math.min(channel.size(), (long) to * factor));
    double[] values = new double[to - from];
    double held = Arrays.stream(raw).filter(Double::isFinite).findFirst().orElse(0);
    for (int i = 0; i < values.length; i++) {
      int centre = (from + i) * factor - first;
      double sum = 0;
      double weights = 0;
      for (int j = Math.max(0, centre - factor + 1);
          j < Math.min(raw.length, centre + factor);
          j++) {
        if (Double.isFinite(raw[j])) {
          sum += (factor - Math.abs(j - centre)) * raw[j];
          weights += factor - Math.abs(j - centre);
        }
      }
      held = weights > 0 ? sum / weights : held;
      values[i] = held;
    }
    return values;
  }

  /**
   * A second-order Butterworth high-pass, run forwards as if the first value had always been there.
   */
  double[] highPass(double[] values) {
    double k = Math.tan(Math.PI * HIGH_PASS_HZ / rateHz);
    double gain = 1 / (1 + Math.sqrt(2) * k + k * k);
    double[] out = new double[values.length];
    double first = 0;
    double second = 0;
    for (int i = 0; i < out.length; i++) {
      double in = gain * (values[i] - values[0]);
      out[i] = in + first;
      first = second - 2 * in - 2 * (k * k - 1) * gain * out[i];
      second = in - (1 - Math.sqrt(2) * k + k * k) * gain * out[i];
    }
    return out;
  }

  /**
   * Returns the filtered axes, which are 0 while the wearer is still. In an unknown unit, gravity
   * is taken to be their size.
   */
  List<double[]> motion(List<double[]> axes, String unit) {
    List<double[]> filtered = axes.stream().map(this::highPass).toList();
    double[] moving = loudness(filtered);
    double[] whole = loudness(axes);
    Double gravity = GRAVITY.get(unit);
    if (gravity != null) {
      Arrays.fill(whole, gravity * gravity);
    }
    for (double[] axis : filtered) {
      Arrays.setAll(axis, i -> moving[i] > STILL * STILL * whole[i] ? axis[i] : 0);
    }
    return filtered;
  }

  /**
   * Returns the gain that gives a filtered pulse wave a steady loudness, and 0 where the wave is
   * flat.
   */
  double[] gain(double[] values, double[] filtered) {
    double[] gain = loudness(List.of(filtered));
    int flat = 0;
    for (int i = 0; i < gain.length; i++) {
      flat = i > 0 && values[i] == values[i - 1] ? flat + 1 : 0;
      gain[i] = gain[i] > 0 && flat < FLAT_SECONDS * rateHz ? 1 / Math.sqrt(gain[i]) : 0;
    }
    return gain;
  }

  /**
   * Returns the squared change in 40 ms over the square, around a sample: 2 for white noise, and
   * under 1 for a pulse.
   */
  double roughness(double[] wave, int centre) {
    int lag = (int) Math.max(1, Math.round(ROUGHNESS_LAG_SECONDS * rateHz));
    double change = 0;
    double power = 0;
    for (int i = (int) Math.max(lag, centre - rateHz);
        i < Math.min(wave.length, centre + rateHz);
        i++) {
      change += Math.pow(wave[i] - wave[i - lag], 2);
      power += wave[i] * wave[i];
    }
    return power > 0 ? change / power : 0;
  }

  private double[] loudness(List<double[]> channels) {
    double[] squares = new double[channels.get(0).length];
    for (double[] channel : channels) {
      for (int i = 0; i < squares.length; i++) {
        squares[i] += channel[i] * channel[i];
      }
    }
    return Smoothing.mean(squares, (causal ? 2 : 1) * LOUDNESS_SECONDS * rateHz, causal);
  }
}
