package org.undula.tf.stft;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.kind.Account;
import org.undula.operator.Operator;
import org.undula.operator.Transform;

/** The synchrosqueezed short-time Fourier transform. */
@Plugin(
    type = Transform.class,
    name = "sst",
    label = "Synchrosqueezed STFT",
    menuPath = Transform.MENU + "SST...",
    headless = true,
    description =
        "A sharp time-frequency image: each cell of the STFT is moved to the frequency that it sees. The cells on a ridge sum to the oscillation's amplitude and phase.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Oberlin, Meignen and Perrier (2015), Second-order synchrosqueezing transform or invertible reassignment?"))
public final class SstOperator extends FramedTransform {
  private static final int AMPLE_BINS = 4096;
  private static final int FEWEST_BINS = 1024;

  @Parameter(
      label = "Window",
      choices = {"gaussian", "hann", "blackman"},
      description = "The window's shape. Squeezing needs one that falls to zero at its ends.")
  private String window = "gaussian";

  @Parameter(
      label = "Order",
      min = "1",
      max = "2",
      description = "1 is sharp for steady frequencies; 2 also for frequencies that sweep.")
  private int order = 1;

  /** For SciJava. */
  public SstOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "The synchrosqueezed transform of order "
            + account.setting("order")
            + " (Oberlin, Meignen and Perrier 2015)"
            + inWords(account));
  }

  /** A slow rhythm sampled fast would fill tens of thousands of bins with nothing. */
  @Override
  double automaticTop(Signal input, double lowHz, double binHz, double affordableBins, Job job) {
    double ample = lowHz + Math.max(FEWEST_BINS, Math.min(AMPLE_BINS, affordableBins)) * binHz;
    double content =
        ample >= input.rateHz() / 2
            ? Double.NaN
            : 1.25 * input.rateHz() * Rhythm.fastest(input.only(), job);
    return content > ample ? content : ample;
  }

  @Override
  protected Tfr transform(Signal input, Job job) {
    return prepare(input, window, order == 1 ? 2 : 5, job).squeezed(order, job);
  }
}
