package org.undula.validation.scorecard;

import java.io.IOException;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.validation.Bench;

/** One recipe on one data set: {@code @Plugin(type = Sheet.class, name = "recipe-data")}. */
public interface Sheet extends SciJavaPlugin {
  /**
   * What the manual says of a sheet, in Markdown.
   *
   * @param recipe the recipe, with any setting that is not its default
   * @param data the records, with credit to those who published and labelled them
   * @param score what a record's score is, with its unit
   * @param rule when a record counts as right, and when as declined
   */
  record About(String recipe, String data, String score, String rule) {}

  /** Describes the sheet. */
  About about();

  /** Runs the recipe and marks each record. The same code must always give the same levels. */
  void score(Bench bench, Card card) throws IOException;

  /**
   * Returns whether the ordinary tests run this sheet. If so, it marks only a few of its records,
   * in a second or two, where {@link Bench#quick} is set.
   */
  default boolean hasQuickPart() {
    return false;
  }
}
