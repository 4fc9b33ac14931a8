package org.undula.tf.process;

import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.operator.TfrFilter;

/** Turns any TFR into real amplitudes. */
@Plugin(
    type = TfrFilter.class,
    name = "tfr-magnitude",
    label = "Magnitude of a TFR",
    menuPath = TfrFilter.MENU + "TFR to Magnitude",
    headless = true,
    description = "Drops the phase, or turns powers and decibels back into amplitudes.")
public final class TfrMagnitudeOperator extends TfrFilter {
  /** For SciJava. */
  public TfrMagnitudeOperator() {}

  @Override
  protected Tfr filter(Tfr input, Job job) {
    return Cells.convert(
        input, Quantity.AMPLITUDE, Units.ofAmplitude(input), amplitude -> amplitude, job);
  }
}
