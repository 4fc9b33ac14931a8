package org.undula.tf.coherence;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.data.Tfr;
import org.undula.operator.Measure;
import org.undula.operator.Operator;

/** The phase of the smoothed cross-wavelet spectrum. */
@Plugin(
    type = Measure.class,
    name = "phase-difference",
    label = "Wavelet phase difference",
    menuPath = Measure.MENU + "Wavelet Phase Difference...",
    headless = true,
    description =
        "The angle, from -pi to pi, by which the first of two channels leads the second at each time and frequency. It means something only where their coherence is high.",
    attrs = @Attr(name = Operator.CITATION, value = ChannelPairOperator.PAPER))
public final class PhaseDifferenceOperator extends ChannelPairOperator {
  /** For SciJava. */
  public PhaseDifferenceOperator() {}

  @Override
  Tfr choose(CrossSpectrum spectrum) {
    return spectrum.phase();
  }
}
