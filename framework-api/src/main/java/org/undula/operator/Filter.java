package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Signal;

/** Turns a signal into another. */
public abstract class Filter extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Condition>";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(type = ItemIO.OUTPUT)
  private Signal filtered;

  /** For subclasses. */
  protected Filter() {}

  /** Returns the new signal. Gaps stay missing, and times keep their values. */
  protected abstract Signal filter(Signal input, Job job);

  @Override
  protected final void compute(Job job) {
    filtered = filter(signal, job);
  }
}
