package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Ridges;
import org.undula.data.Tfr;

/**
 * Follows oscillations through a time-frequency representation. Every detector has the parameters
 * {@code fmin} and {@code fmax}.
 */
public abstract class RidgeDetector extends BandOperator {
  /** The menu of this kind. */
  public static final String MENU = ROOT_MENU + "Ridges>";

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(
      label = LOWEST,
      description = "The lower edge of the band in which ridges are sought.",
      style = NUMBER_OR_AUTO,
      min = "0")
  private String fmin = AUTO;

  @Parameter(
      label = HIGHEST,
      description = "The upper edge of the band in which ridges are sought.",
      style = POSITIVE_OR_AUTO)
  private String fmax = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Ridges ridges;

  /** For subclasses. */
  protected RidgeDetector() {}

  /**
   * Returns ridges on the TFR's time axis, NaN in its missing frames, with the lowest fundamental
   * as mode 1.
   */
  protected abstract Ridges detect(Tfr input, Job job);

  @Override
  protected final void compute(Job job) {
    ridges = detect(tfr, job);
  }
}
