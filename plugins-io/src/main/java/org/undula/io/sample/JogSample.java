package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A runner's wrist, where the steps and the swing of the arm are stronger than the pulse. */
@Plugin(
    type = Sample.class,
    name = "jog",
    description =
        "Two pulse waves and three axes of acceleration from a wrist, for 2 minutes. The pulse rises evenly from 110 to 140 a minute. From 15 s on, 168 steps a minute disturb it.")
public final class JogSample implements SignalSample {
  private static final double RATE_HZ = 25;
  static final int SECONDS = 120;

  /** For SciJava. */
  public JogSample() {}

  static double pulsePerMinute(double seconds) {
    return 110 + 30 * seconds / SECONDS;
  }

  @Override
  public Signal signal() {
    Random random = new Random(1);
    double[][] rows = new double[5][(int) (SECONDS * RATE_HZ)];
    for (int i = 0; i < rows[0].length; i++) {
      double t = i / RATE_HZ;
      double beat = 2 * Math.PI * t * pulsePerMinute(t / 2) / 60;
      double pulse = Math.cos(beat) + 0.3 * Math.cos(2 * beat + 1);
      double vigour = Math.max(0, Math.min(1, (t - 15) / 3));
      double step = 2 * Math.PI * 168 / 60 * t + Math.sin(Math.PI * t / 10);
      double bounce = vigour * Math.cos(step);
      double swing = vigour * Math.cos(step / 2);
      rows[0][i] = pulse + 2 * bounce + 0.8 * swing + 0.3 * random.nextGaussian();
      rows[1][i] = 0.8 * pulse - 1.5 * bounce + swing + 0.3 * random.nextGaussian();
      rows[2][i] = 0.6 * swing + 0.02 * random.nextGaussian();
      rows[3][i] = 0.3 * swing + 0.2 * bounce + 0.02 * random.nextGaussian();
      rows[4][i] = 1 + 0.8 * bounce + 0.02 * random.nextGaussian();
    }
    return Signal.of(
        RATE_HZ,
        List.of(
            Channel.of("ppg1", "", rows[0]),
            Channel.of("ppg2", "", rows[1]),
            Channel.of("acc_x", "g", rows[2]),
            Channel.of("acc_y", "g", rows[3]),
            Channel.of("acc_z", "g", rows[4])));
  }
}
