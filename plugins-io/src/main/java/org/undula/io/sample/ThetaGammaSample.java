package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A field potential in which a slow rhythm comes to set the amplitude of a fast one. */
@Plugin(
    type = Sample.class,
    name = "theta-gamma",
    description =
        "A field potential for 40 s, with rhythms near 8 and 80 Hz. From 15 s on, the fast one is strongest in the troughs of the slow one.")
public final class ThetaGammaSample implements SignalSample {
  private static final double RATE_HZ = 500;
  private static final int SECONDS = 40;

  /** For SciJava. */
  public ThetaGammaSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    double[] potential = new double[(int) (SECONDS * RATE_HZ)];
    double slow = 0;
    double fast = 0;
    double background = 0;
    for (int i = 0; i < potential.length; i++) {
      slow += 2 * Math.PI * 8 / RATE_HZ + 0.03 * random.nextGaussian();
      fast += 2 * Math.PI * 80 / RATE_HZ + 0.15 * random.nextGaussian();
      background = 0.9 * background + 0.1 * random.nextGaussian();
      double depth = i / RATE_HZ < 15 ? 0 : 0.7;
      potential[i] =
          Math.cos(slow) + 0.2 * (1 - depth * Math.cos(slow)) * Math.cos(fast) + background;
    }
    return Signal.of(RATE_HZ, List.of(Channel.of("lfp", "mV", potential)));
  }
}
