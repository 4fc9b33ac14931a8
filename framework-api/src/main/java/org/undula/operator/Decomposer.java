package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Components;

/** Splits a signal into parts that sum to it. A subclass declares the inputs that it needs. */
public abstract class Decomposer extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Decompose>";

  @Parameter(type = ItemIO.OUTPUT)
  private Components components;

  /** For subclasses. */
  protected Decomposer() {}

  /** Returns the parts. */
  protected abstract Components decompose(Job job);

  @Override
  protected final void compute(Job job) {
    components = decompose(job);
  }
}
