package org.undula.operator;

/**
 * Makes anything else, such as a table, a figure or a fitted model. A subclass declares its inputs
 * and outputs.
 */
public abstract class Measure extends Operator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Measure>";

  /** The menu of the steps that make members or describe a group. */
  public static final String STUDY_MENU = BLOCKS_MENU + "Studies>";

  /** For subclasses. */
  protected Measure() {}
}
