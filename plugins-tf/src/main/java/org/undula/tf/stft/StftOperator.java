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

/** The short-time Fourier transform. */
@Plugin(
    type = Transform.class,
    name = "stft",
    label = "Short-time Fourier transform",
    menuPath = Transform.MENU + "STFT...",
    headless = true,
    description =
        "The spectrum within a sliding window. A tone peaks at its amplitude, and the result can be masked and inverted exactly.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Allen and Rabiner (1977), A unified approach to short-time Fourier analysis and synthesis"))
public final class StftOperator extends FramedTransform {
  @Parameter(
      label = "Window",
      choices = {"gaussian", "hann", "hamming", "blackman", "rectangular"},
      description = "The window's shape.")
  private String window = "gaussian";

  /** For SciJava. */
  public StftOperator() {}

  @Override
  public void describe(Account account) {
    account.method("The short-time Fourier transform" + inWords(account));
  }

  @Override
  protected Tfr transform(Signal input, Job job) {
    return prepare(input, window, 1, job).plain(job);
  }
}
