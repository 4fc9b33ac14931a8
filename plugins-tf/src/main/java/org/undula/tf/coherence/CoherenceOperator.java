package org.undula.tf.coherence;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.data.Tfr;
import org.undula.operator.Measure;
import org.undula.operator.Operator;

/** Wavelet coherence. */
@Plugin(
    type = Measure.class,
    name = "coherence",
    label = "Wavelet coherence",
    menuPath = Measure.MENU + "Wavelet Coherence...",
    headless = true,
    description =
        "How steadily two channels oscillate together at each time and frequency, from 0 to 1. A table gives the whole record's coherence, its chance level and the lead at each frequency.",
    attrs = @Attr(name = Operator.CITATION, value = ChannelPairOperator.PAPER))
public final class CoherenceOperator extends ChannelPairOperator {
  /** For SciJava. */
  public CoherenceOperator() {}

  @Override
  Tfr choose(CrossSpectrum spectrum) {
    return spectrum.coherence();
  }
}
