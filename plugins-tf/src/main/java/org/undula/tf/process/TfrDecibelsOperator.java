package org.undula.tf.process;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.operator.TfrFilter;

/** Turns any TFR into decibels. */
@Plugin(
    type = TfrFilter.class,
    name = "tfr-decibels",
    label = "Decibels of a TFR",
    menuPath = TfrFilter.MENU + "TFR to Decibels...",
    headless = true,
    description =
        "Gives 20 log10 of each cell's amplitude over a reference, so that weak and strong oscillations show together.")
public final class TfrDecibelsOperator extends TfrFilter {
  @Parameter(
      label = "Reference amplitude",
      style = POSITIVE_OR_AUTO,
      description =
          "The amplitude that becomes 0 dB. Give one to compare recordings. Automatic: the largest.")
  private String reference = AUTO;

  @Parameter(
      label = "Range (dB)",
      style = POSITIVE,
      max = "300",
      description =
          "Cells that lie further below the largest, such as empty ones, are raised to this floor.")
  private double range = 120;

  /** For SciJava. */
  public TfrDecibelsOperator() {}

  @Override
  protected Tfr filter(Tfr input, Job job) {
    double peak = Cells.peakAmplitude(input, job.part(0, 0.4));
    double zero = numberOr("reference", () -> peak > 0 ? peak : 1);
    double floor = (peak > 0 ? peak : zero) * Math.pow(10, -range / 20);
    return Cells.convert(
        input,
        Quantity.DECIBELS,
        "dB",
        amplitude -> 20 * Math.log10(Math.max(floor, amplitude) / zero),
        job.part(0.4, 1));
  }
}
