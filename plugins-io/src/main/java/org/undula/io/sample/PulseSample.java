package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** Someone at rest, whose breathing sways the pulse's baseline, height and rate. */
@Plugin(
    type = Sample.class,
    name = "pulse",
    description =
        "A pulse wave (ppg), an ECG with 50 Hz hum (ecg) and a breathing belt (resp), for 2 minutes. The pulse rises evenly from 66 to 78 a minute, and there are 15 breaths a minute.")
public final class PulseSample implements SignalSample {
  private static final double RATE_HZ = 125;
  private static final double SECONDS = 120;

  /** For SciJava. */
  public PulseSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    int size = (int) (SECONDS * RATE_HZ);
    double[] ppg = new double[size];
    double[] ecg = new double[size];
    double[] resp = new double[size];
    for (int i = 0; i < size; i++) {
      double t = i / RATE_HZ;
      double breath = Math.sin(2 * Math.PI * 0.25 * t);
      double beats = 1.1 * t + 0.1 * t * t / SECONDS + 0.02 * breath;
      double wave = bump(beats, 0.45, 0.11) + 0.45 * bump(beats, 0.72, 0.13);
      ppg[i] = (1 + 0.1 * breath) * wave + 0.08 * breath + 0.02 * random.nextGaussian();
      ecg[i] =
          0.12 * bump(beats, 0.02, 0.03)
              + bump(beats, 0.2, 0.014)
              - 0.2 * bump(beats, 0.235, 0.014)
              + 0.25 * bump(beats, 0.5, 0.06)
              + 0.05 * Math.sin(2 * Math.PI * 50 * t)
              + 0.01 * random.nextGaussian();
      resp[i] = breath + 0.05 * random.nextGaussian();
    }
    return Signal.of(
        RATE_HZ,
        List.of(
            Channel.of("ppg", "", ppg),
            Channel.of("ecg", "mV", ecg),
            Channel.of("resp", "", resp)));
  }

  /** Returns a Gaussian of height 1 that comes once a beat. Its place and width are in beats. */
  private static double bump(double beats, double place, double width) {
    double distance = Math.IEEEremainder(beats - place, 1) / width;
    return Math.exp(-0.5 * distance * distance);
  }
}
