package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Signal;

/** Makes a signal from its parameters alone. */
public abstract class Source extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Generate>";

  @Parameter(type = ItemIO.OUTPUT)
  private Signal signal;

  /** For subclasses. */
  protected Source() {}

  /** Returns the signal. */
  protected abstract Signal generate(Job job);

  @Override
  protected final void compute(Job job) {
    signal = generate(job);
  }
}
