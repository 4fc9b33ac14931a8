package org.undula.tf.process;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Measure;
import org.undula.operator.TfrFilter;

/** Turns a complex TFR back into a signal. */
@Plugin(
    type = Measure.class,
    name = "tfr-invert",
    label = "Invert a TFR",
    menuPath = TfrFilter.MENU + "TFR to Signal",
    headless = true,
    description =
        "Gives the signal that a complex TFR describes. After tfr-mask, that is the signal within the mask.")
public final class TfrInvertOperator extends Measure {
  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(type = ItemIO.OUTPUT)
  private Signal signal;

  /** For SciJava. */
  public TfrInvertOperator() {}

  @Override
  protected void compute(Job job) {
    signal = tfr.invert(job);
  }
}
