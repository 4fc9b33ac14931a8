package org.undula.tf.cwt;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Tfr;
import org.undula.kind.Account;
import org.undula.operator.Operator;
import org.undula.operator.Transform;

/** The continuous wavelet transform. */
@Plugin(
    type = Transform.class,
    name = "cwt",
    label = "Continuous wavelet transform",
    menuPath = Transform.MENU + "Wavelet Transform (CWT)...",
    headless = true,
    description =
        "Analyses each frequency with a window of the same number of cycles, which suits signals that span several octaves. A tone of amplitude A peaks at A.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Torrence and Compo (1998), A practical guide to wavelet analysis. Morse wavelets: Lilly and Olhede (2012)."))
public final class CwtOperator extends WaveletOperator {
  /** For SciJava. */
  public CwtOperator() {}

  @Override
  public void describe(Account account) {
    account.method("The continuous wavelet transform (Torrence and Compo 1998)" + inWords(account));
  }

  @Override
  Tfr transform(Cwt cwt, int voicesPerOctave, Job job) {
    return cwt.compute("CWT", job);
  }
}
