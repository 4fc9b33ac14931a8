package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** One ECG lead of a person at rest. */
@Plugin(
    type = Sample.class,
    name = "ecg",
    description =
        "An ECG for 3 minutes at 75 beats a minute, with one early beat near 80 s. The intervals swing by 40 ms at 0.1 Hz and by 20 ms at 0.25 Hz, so LF/HF is 4.")
public final class EcgSample implements SignalSample {
  private static final double RATE_HZ = 128;
  private static final double SECONDS = 180;
  private static final int EARLY_BEAT = 100;

  /** For SciJava. */
  public EcgSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    double[] lead = new double[(int) (SECONDS * RATE_HZ)];
    Arrays.setAll(
        lead, n -> 0.05 * Math.sin(0.5 * Math.PI * n / RATE_HZ) + 0.01 * random.nextGaussian());
    double due = 0.5;
    for (int b = 0; due < SECONDS - 0.5; b++) {
      double beat = b == EARLY_BEAT ? due - 0.25 : due;
      for (int n = (int) ((beat - 0.3) * RATE_HZ); n < (beat + 0.45) * RATE_HZ; n++) {
        lead[n] += heartbeat(n / RATE_HZ - beat);
      }
      due += 0.8 + 0.04 * Math.sin(0.2 * Math.PI * due) + 0.02 * Math.sin(0.5 * Math.PI * due);
    }
    return Signal.of(RATE_HZ, List.of(Channel.of("ecg", "mV", lead)));
  }

  /** The P, R and T waves at a time in seconds from the beat. */
  public static double heartbeat(double t) {
    return bell(t, 0.013) + 0.1 * bell(t + 0.16, 0.025) + 0.2 * bell(t - 0.25, 0.05);
  }

  private static double bell(double t, double deviation) {
    return Math.exp(-0.5 * t * t / (deviation * deviation));
  }
}
