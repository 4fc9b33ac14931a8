package org.undula.decomp.fetal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.decomp.beat.EcgSample;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** Three leads on the abdomen of a pregnant woman. */
@Plugin(
    type = Sample.class,
    name = "pregnancy",
    description =
        "Three abdominal ECG leads for 30 s. The mother's heart beats 78 times a minute, and the child's, at a tenth of its size, 140 times.")
public final class PregnancySample implements SignalSample {
  private static final double RATE_HZ = 250;
  private static final double SECONDS = 30;

  /** For SciJava. */
  public PregnancySample() {}

  @Override
  public Signal signal() {
    return leads(beats(78), beats(140), 0.1);
  }

  /** Times at a rate that swings slowly by 4%. */
  static double[] beats(double perMinute) {
    return DoubleStream.iterate(
            perMinute / 300,
            t -> t < SECONDS - 0.1,
            t -> t + 60 / perMinute * (1 + 0.04 * Math.sin(t * perMinute / 150)))
        .toArray();
  }

  /** Takes the child's size as a share of the mother's. */
  static Signal leads(double[] mother, double[] child, double size) {
    Random random = new Random(1);
    List<Channel> leads = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      double[] lead = new double[(int) (SECONDS * RATE_HZ)];
      for (int n = 0; n < lead.length; n++) {
        lead[n] = 40 * Math.sin(1.6 * n / RATE_HZ + c) + 2 * random.nextGaussian();
      }
      for (double beat : mother) {
        add(lead, beat, 1, 100, 0.5 * c + 0.1 * Math.sin(1.6 * beat));
      }
      for (double beat : child) {
        add(lead, beat, 0.5, 100 * size, 0.3 - 1.3 * c);
      }
      leads.add(Channel.of("lead" + (c + 1), "uV", lead));
    }
    return Signal.of(RATE_HZ, leads);
  }

  /** Adds one beat, as a lead sees it at an angle to the heart's axis. */
  private static void add(double[] lead, double beat, double width, double size, double angle) {
    for (int n = (int) Math.max(0, (beat - 0.3) * RATE_HZ);
        n < Math.min(lead.length, (beat + 0.5) * RATE_HZ);
        n++) {
      double t = (n / RATE_HZ - beat) / width;
      double across = t / 0.013 * Math.exp(-0.5 * Math.pow(t / 0.013, 2));
      lead[n] += size * (Math.cos(angle) * EcgSample.heartbeat(t) - Math.sin(angle) * across);
    }
  }
}
