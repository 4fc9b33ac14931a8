package org.undula;

import java.util.List;
import org.undula.data.Data;
import org.undula.data.DataNames;

/** The channels, epochs or pixels of a study, each with a result of its own. */
@DataNames.Called("members")
public interface Members extends Data {
  /** Returns the members' names, in order. */
  List<String> names();

  /** Returns what figures and messages call one member, such as "cell". */
  default String noun() {
    return "member";
  }

  /**
   * Returns one member's result, which is computed anew unless it was small enough to keep.
   *
   * @throws UndulaException if there is no such member, or its analysis fails
   */
  Result member(String name);
}
