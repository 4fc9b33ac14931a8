package org.undula.io.sample;

import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** What a chest strap would have said during the jog. */
@Plugin(
    type = Sample.class,
    name = "jog-reference",
    description = "The true pulse of the sample jog, once a second.")
public final class JogReferenceSample implements SignalSample {
  /** For SciJava. */
  public JogReferenceSample() {}

  @Override
  public Signal signal() {
    double[] pulse = new double[JogSample.SECONDS];
    Arrays.setAll(pulse, JogSample::pulsePerMinute);
    return Signal.of(1, List.of(Channel.of("pulse_per_min", "", pulse)));
  }
}
