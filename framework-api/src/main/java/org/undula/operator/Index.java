package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.IndexSeries;

/** Computes measures over time. A subclass declares the inputs that it needs. */
public abstract class Index extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Indices>";

  @Parameter(type = ItemIO.OUTPUT)
  private IndexSeries index;

  /** For subclasses. */
  protected Index() {}

  /** Returns the measures, NaN in gaps. */
  protected abstract IndexSeries measure(Job job);

  @Override
  protected final void compute(Job job) {
    index = measure(job);
  }
}
