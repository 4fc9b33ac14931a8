package org.undula.operator;

import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.Episodes;

/**
 * Finds the stretches of time in which something happens. A subclass declares the inputs that it
 * needs.
 */
public abstract class EpisodeDetector extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Episodes>";

  @Parameter(type = ItemIO.OUTPUT)
  private Episodes episodes;

  /** For subclasses. */
  protected EpisodeDetector() {}

  /** Returns the episodes in order. None spans a gap. */
  protected abstract Episodes detect(Job job);

  @Override
  protected final void compute(Job job) {
    episodes = detect(job);
  }
}
