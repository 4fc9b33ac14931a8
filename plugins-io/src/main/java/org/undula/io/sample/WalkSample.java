package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** An accelerometer on the trunk of someone who stands, walks and stands again. */
@Plugin(
    type = Sample.class,
    name = "walk",
    description =
        "Three axes of acceleration for 2 minutes. The person walks from 20 to 100 s, and takes 144 steps at 108 a minute.")
public final class WalkSample implements SignalSample {
  private static final double RATE_HZ = 50;

  /** For SciJava. */
  public WalkSample() {}

  @Override
  public Signal signal() {
    return walk(108);
  }

  static Signal walk(int stepsPerMinute) {
    Random random = new Random(stepsPerMinute);
    double[][] axes = new double[3][(int) (120 * RATE_HZ)];
    for (int i = 0; i < axes[0].length; i++) {
      double t = i / RATE_HZ;
      double vigour = Math.max(0, Math.min(1, 2 * Math.min(t - 20, 100 - t)));
      double step = 2 * Math.PI * stepsPerMinute / 60 * (t - 20) + 0.6 * Math.sin(Math.PI * t / 10);
      double sideways = 0.10 * Math.sin(step / 2) + 0.05 * Math.sin(1.5 * step + 1);
      double forward = 0.16 * Math.sin(step + 1.2) + 0.06 * Math.sin(2 * step);
      double up =
          0.30 * Math.sin(step) + 0.10 * Math.sin(2 * step + 0.8) + 0.05 * Math.sin(3 * step + 2);
      axes[0][i] = vigour * sideways + 0.01 * random.nextGaussian();
      axes[1][i] = vigour * forward + 0.01 * random.nextGaussian();
      axes[2][i] = 1 + vigour * up + 0.01 * random.nextGaussian();
    }
    return Signal.of(
        RATE_HZ,
        List.of(
            Channel.of("x", "g", axes[0]),
            Channel.of("y", "g", axes[1]),
            Channel.of("z", "g", axes[2])));
  }
}
