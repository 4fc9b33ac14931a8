package org.undula.io.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** Flies in constant darkness, each active for half of its own day. */
@Plugin(
    type = Sample.class,
    name = "flies",
    description =
        "The beam crossings of 8 flies in each half hour of 8 days. wild1 to wild4 have periods near 23.8 h, and short1 to short4 near 21 h.")
public final class FliesSample implements SignalSample {
  private static final int BINS = 8 * 48;

  /** For SciJava. */
  public FliesSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    List<Channel> flies = new ArrayList<>();
    for (int fly = 0; fly < 8; fly++) {
      double period = (fly < 4 ? 23.8 : 21) + 0.2 * random.nextGaussian();
      double peak = 10 + random.nextGaussian();
      double[] counts = new double[BINS];
      Arrays.setAll(
          counts,
          bin ->
              Math.rint(
                  Math.max(
                      0,
                      8
                          + 30 * Math.cos(2 * Math.PI * (bin / 2.0 - peak) / period)
                          + 9 * random.nextGaussian())));
      flies.add(Channel.of((fly < 4 ? "wild" : "short") + (fly % 4 + 1), "counts", counts));
    }
    return Signal.of(1 / 1800.0, flies);
  }
}
