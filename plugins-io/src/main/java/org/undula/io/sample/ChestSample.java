package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A chest that carries a faint heartbeat under its breathing. */
@Plugin(
    type = Sample.class,
    name = "chest",
    description =
        "A chest's motion for 2 minutes, with 15 breaths and 68 beats a minute. The breath is held from 60 to 84 s.")
public final class ChestSample implements SignalSample {
  private static final double RATE_HZ = 25;
  private static final int SECONDS = 120;

  /** For SciJava. */
  public ChestSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    double[] motion = new double[(int) (SECONDS * RATE_HZ)];
    for (int i = 0; i < motion.length; i++) {
      double t = i / RATE_HZ;
      double breath = t > 60 && t < 84 ? 0 : 1 - Math.cos(2 * Math.PI * 0.25 * t);
      double beat = 2 * Math.PI * 68 / 60 * t + 0.5 * Math.sin(t / 4);
      motion[i] =
          2 * breath
              + 0.1 * Math.cos(beat)
              + 0.06 * Math.cos(2 * beat + 1)
              + 0.02 * random.nextGaussian();
    }
    return Signal.of(RATE_HZ, List.of(Channel.of("chest", "mm", motion)));
  }
}
