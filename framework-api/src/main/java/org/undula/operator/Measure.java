package org.undula.operator;

/**
 * Makes anything else, such as a table, a figure or a fitted model. A subclass declares its inputs
 * and outputs.
 */
public abstract class Measure extends Operator {
  /** The menu of this kind. */
  public static final String MENU = ROOT_MENU + "Measure>";

  /** For subclasses. */
  protected Measure() {}
}
