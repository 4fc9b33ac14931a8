package org.undula.gait.comb;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** The index of sustained harmonic walking. */
@Plugin(
    type = Index.class,
    name = "shw",
    label = "Sustained harmonic walking",
    menuPath = Index.MENU + "Sustained Harmonic Walking...",
    description =
        "The spectrum's amplitude on a comb of stride harmonics over that off it, at the best axis and step rate. High in walking.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Urbanek et al. (2018), as used by Su, Liu, Sheu and Wu (2023)"))
public final class ShwOperator extends Index {
  private static final double THRESHOLD = 0.23;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Window length (s)",
      description = "The stretch from which each spectrum is taken.",
      min = "2",
      max = "60")
  private double length = 10;

  @Parameter(
      label = "Slowest step rate (Hz)",
      description = "The lowest rate of steps at which the comb is tried.",
      min = "0.4",
      max = "7")
  private double fmin = 1.2;

  @Parameter(
      label = "Fastest step rate (Hz)",
      description = "The highest rate of steps at which the comb is tried.",
      min = "0.4",
      max = "7")
  private double fmax = 4;

  @Parameter(
      label = "Highest harmonic of the stride",
      description = "The last tooth of the comb. The second is the step rate.",
      min = "2",
      max = "20")
  private int harmonics = 6;

  /** For SciJava. */
  public ShwOperator() {}

  @Override
  protected void check() {
    if (fmin > fmax) {
      throw new UndulaException("fmin lies above fmax. Swap them.");
    }
  }

  @Override
  protected IndexSeries measure(Job job) {
    Acceleration.requireRate(signal.rateHz(), 10, info().label());
    return HarmonicComb.of(
            Acceleration.axesOf(signal, job),
            new HarmonicComb.Settings(length, fmin, fmax, harmonics),
            job)
        .withThreshold("shw", THRESHOLD);
  }
}
