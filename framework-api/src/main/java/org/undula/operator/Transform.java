package org.undula.operator;

import java.util.function.DoubleSupplier;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.data.Tfr;

/**
 * Turns a signal into a time-frequency representation. Every transform has the parameters {@code
 * fmin} and {@code fmax}.
 */
public abstract class Transform extends BandOperator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Transforms>";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = LOWEST,
      description = "The lower edge of the band of the result, or its longest period, as in 28h.",
      style = NUMBER_OR_AUTO,
      min = "0")
  private String fmin = AUTO;

  @Parameter(
      label = HIGHEST,
      description = "The upper edge of the band of the result, or its shortest period, as in 20h.",
      style = POSITIVE_OR_AUTO)
  private String fmax = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr tfr;

  /** For subclasses. */
  protected Transform() {}

  /** Returns the TFR, in which a tone peaks within one bin of its frequency. */
  protected abstract Tfr transform(Signal input, Job job);

  /**
   * Returns {@code fmax} or else the automatic value, kept to half the sample rate with a warning.
   *
   * @throws UndulaException if {@code fmin} lies above half the sample rate
   */
  protected final double fmaxBelowNyquist(Job job, DoubleSupplier automatic) {
    double nyquist = signal.rateHz() / 2;
    String limit = Units.frequency(nyquist) + ", half the sample rate";
    if (number("fmin").orElse(0) > nyquist) {
      throw new UndulaException(
          "fmin lies above "
              + limit
              + ", where a signal holds nothing. Lower fmin, or check the rate.");
    }
    if (number("fmax").orElse(0) > nyquist * (1 + 1e-6)) {
      job.warn("fmax is lowered to " + limit + ".");
    }
    double highest = Math.min(nyquist, fmaxOr(automatic));
    recordUsed("fmax", highest);
    return highest;
  }

  @Override
  protected final void compute(Job job) {
    Tfr made = transform(signal, job).withMaking(new Tfr.Making(signal, asStep().toString()));
    tfr = number("fmax").isPresent() ? made.withChosenBand() : made;
  }
}
