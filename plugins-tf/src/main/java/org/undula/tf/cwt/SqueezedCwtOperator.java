package org.undula.tf.cwt;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Tfr;
import org.undula.kind.Account;
import org.undula.operator.Operator;
import org.undula.operator.Transform;

/** The synchrosqueezed wavelet transform. */
@Plugin(
    type = Transform.class,
    name = "cwt-sst",
    label = "Synchrosqueezed wavelet transform",
    menuPath = Transform.MENU + "Synchrosqueezed CWT...",
    headless = true,
    description =
        "Sharpens the wavelet transform by moving each cell to the frequency that it sees. An oscillation's cells sum to its amplitude, so it can be reconstructed from its ridge.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Daubechies, Lu and Wu (2011), Synchrosqueezed wavelet transforms: an empirical mode decomposition-like tool."))
public final class SqueezedCwtOperator extends WaveletOperator {
  @Parameter(
      label = "Order",
      min = "1",
      max = "2",
      description = "1 is sharp for steady frequencies; 2 also for frequencies that sweep.")
  private int order = 1;

  /** For SciJava. */
  public SqueezedCwtOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "The synchrosqueezed wavelet transform of order "
            + account.setting("order")
            + " (Daubechies, Lu and Wu 2011)"
            + inWords(account));
  }

  @Override
  Tfr transform(Cwt cwt, int voicesPerOctave, Job job) {
    return SqueezedCwt.compute(cwt, voicesPerOctave, order, job);
  }
}
