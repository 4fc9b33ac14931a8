package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A sleeper whose heart falls in with the breathing for a while. */
@Plugin(
    type = Sample.class,
    name = "sleep",
    description =
        "A breathing belt (resp) and a pulse wave (ppg) for 10 minutes, with about 15 breaths a minute. From 200 to 500 s there are exactly four beats to a breath, and otherwise the heart keeps its own time.")
public final class SleepSample implements SignalSample {
  private static final double RATE_HZ = 10;
  private static final int SECONDS = 600;

  /** For SciJava. */
  public SleepSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    double[] resp = new double[(int) (SECONDS * RATE_HZ)];
    double[] ppg = new double[resp.length];
    double breath = 0;
    double beat = 0;
    double breathOff = 0;
    double beatOff = 0;
    for (int i = 0; i < resp.length; i++) {
      double t = i / RATE_HZ;
      breathOff = 0.99 * breathOff + 0.008 * random.nextGaussian();
      beatOff = 0.99 * beatOff + 0.005 * random.nextGaussian();
      double step = 2 * Math.PI * 0.25 * (1 + breathOff) / RATE_HZ;
      breath += step;
      beat += t > 200 && t < 500 ? 4 * step : 2 * Math.PI * 1.05 * (1 + beatOff) / RATE_HZ;
      resp[i] = Math.cos(breath) + 0.05 * random.nextGaussian();
      ppg[i] = Math.cos(beat) + 0.3 * Math.cos(2 * beat + 1) + 0.05 * random.nextGaussian();
    }
    return Signal.of(RATE_HZ, List.of(Channel.of("resp", "", resp), Channel.of("ppg", "", ppg)));
  }
}
