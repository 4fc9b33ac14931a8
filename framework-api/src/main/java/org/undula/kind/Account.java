package org.undula.kind;

import java.util.Optional;
import org.undula.Result;
import org.undula.data.Data;

/**
 * Takes what an operator or a kind of data tells people about a run, in whole sentences of plain
 * text. {@code org.undula.report.Plain} spells their numbers.
 */
public interface Account {
  /** States a result. The report opens with these, and the terminal shows them. */
  void result(String sentences);

  /** States what to be careful of, beside the warnings of the run. */
  void caution(String sentences);

  /** States what was done and with which settings, in the past tense, as a paper would. */
  void method(String sentences);

  /** Returns the whole run. */
  Result run();

  /**
   * Returns the speaker's own result of a type: a step's output, or for a recipe or a kind the
   * run's main result. A step that ran on each member of a study has none of a member's types.
   */
  <T extends Data> Optional<T> output(Class<T> type);

  /**
   * Returns a number of the run's summary, such as "steps", or NaN if it has none of that name. The
   * report of a cohort sums up and draws the measures that are read here.
   */
  double measure(String name);

  /**
   * Spells a setting as it was used, with a unit that suits it, as in "48 h". A step names its own
   * parameter, and others write STEP.PARAMETER. One that each member worked out is "automatic".
   */
  String setting(String name);
}
