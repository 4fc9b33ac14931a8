package org.undula.tf.condition;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Signal;
import org.undula.dsp.Butterworth;
import org.undula.kind.Account;
import org.undula.operator.Filter;

/** Filters without delay. */
@Plugin(
    type = Filter.class,
    name = "butterworth",
    label = "Zero-phase Butterworth filter",
    menuPath = Filter.MENU + "Butterworth Filter...",
    headless = true,
    description =
        "Keeps a band of frequencies without delaying them. Give fmin for a high-pass, fmax for a low-pass, or both. An edge keeps half its amplitude.")
public final class ButterworthOperator extends Filter {
  @Parameter(
      label = "Lowest frequency (Hz)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description = "The high-pass edge. Automatic: none.")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The low-pass edge. Automatic, or at half the sample rate and above: none.")
  private String fmax = AUTO;

  @Parameter(
      label = "Order",
      min = "1",
      max = "12",
      description = "The steepness of each edge. The filter runs twice, which doubles it.")
  private int order = 4;

  /** For SciJava. */
  public ButterworthOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "The signal was filtered forwards and backwards with a Butterworth filter of order "
            + order
            + (number("fmin").orElse(0) > 0
                ? ", passing " + account.setting("fmin") + " to "
                : ", passing up to ")
            + (number("fmax").isPresent() ? account.setting("fmax") : "half the sample rate")
            + ".");
  }

  @Override
  protected void check() {
    if (number("fmin").isEmpty() && number("fmax").isEmpty()) {
      throw new UndulaException("The filter has no edge. Give fmin, fmax or both, in Hz.");
    }
    if (number("fmin").orElse(0) >= number("fmax").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "fmin (" + fmin + " Hz) is not below fmax (" + fmax + " Hz). Swap them.");
    }
  }

  @Override
  protected Signal filter(Signal input, Job job) {
    double nyquist = input.rateHz() / 2;
    double low = numberOr("fmin", () -> 0);
    double high = Math.min(nyquist, numberOr("fmax", () -> nyquist));
    if (low >= nyquist) {
      throw new UndulaException(
          "fmin ("
              + fmin
              + " Hz) leaves nothing of a signal sampled at "
              + Words.number(input.rateHz())
              + " Hz. Lower fmin below half of that, or check the rate.");
    }
    recordUsed("fmax", high);
    return Stretchwise.apply(
        input, job, new Butterworth(order, low / input.rateHz(), high / input.rateHz())::apply);
  }
}
