package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Tfr;

/** Turns a time-frequency representation into another. */
public abstract class TfrFilter extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Process TFR>";

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr filtered;

  /** For subclasses. */
  protected TfrFilter() {}

  /** Returns the new TFR. */
  protected abstract Tfr filter(Tfr input, Job job);

  @Override
  protected final void compute(Job job) {
    Tfr made = filter(tfr, job);
    filtered =
        tfr.making()
            .filter(
                any ->
                    info().inputs().stream().filter(port -> port.valueOf(this).isPresent()).count()
                        == 1)
            .map(
                how ->
                    made.withMaking(new Tfr.Making(how.signal(), how.steps() + " | " + asStep())))
            .orElse(made);
  }
}
