package org.undula.io.sample;

import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** Trials with a burst of alpha whose phase differs each time, over red noise. */
@Plugin(
    type = Sample.class,
    name = "eeg",
    description =
        "One EEG channel (Oz) and a trigger (sync) with 20 stimuli, 4 s apart. Each is followed by a burst at 10 Hz that peaks after 0.6 s.")
public final class EegSample implements SignalSample {
  private static final int RATE_HZ = 128;
  private static final int TRIAL = 4 * RATE_HZ;

  /** For SciJava. */
  public EegSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    double[] eeg = new double[20 * TRIAL + RATE_HZ];
    double[] sync = new double[eeg.length];
    double background = 0;
    double phase = 0;
    for (int i = 0; i < eeg.length; i++) {
      if (i % TRIAL == 0) {
        phase = 2 * Math.PI * random.nextDouble();
      }
      double sinceStimulus = (i % TRIAL) / (double) RATE_HZ - 2;
      double burst = 20 * Math.exp(-0.5 * Math.pow((sinceStimulus - 0.6) / 0.2, 2));
      background = 0.9 * background + 4 * random.nextGaussian();
      eeg[i] = background + burst * Math.cos(2 * Math.PI * 10 * sinceStimulus + phase);
      sync[i] = sinceStimulus >= 0 && sinceStimulus < 0.1 ? 1 : 0;
    }
    return Signal.of(RATE_HZ, List.of(Channel.of("Oz", "µV", eeg), Channel.of("sync", "", sync)));
  }
}
