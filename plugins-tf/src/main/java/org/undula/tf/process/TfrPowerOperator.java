package org.undula.tf.process;

import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.operator.TfrFilter;

/** Turns any TFR into squared amplitudes. */
@Plugin(
    type = TfrFilter.class,
    name = "tfr-power",
    label = "Power of a TFR",
    menuPath = TfrFilter.MENU + "TFR to Power",
    headless = true,
    description = "Squares each cell's amplitude, which gives the spectrogram or scalogram.")
public final class TfrPowerOperator extends TfrFilter {
  /** For SciJava. */
  public TfrPowerOperator() {}

  @Override
  protected Tfr filter(Tfr input, Job job) {
    return Cells.convert(
        input, Quantity.POWER, Units.ofPower(input), amplitude -> amplitude * amplitude, job);
  }
}
