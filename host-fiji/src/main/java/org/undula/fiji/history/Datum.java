package org.undula.fiji.history;

import java.util.List;
import org.undula.data.Data;

/** A piece of data and the step that gave it. */
public record Datum(Data data, Derivation origin) {
  /** Returns data of unknown origin, such as a script's. */
  public static Datum given(Data data, String subject) {
    return new Datum(
        data, Derivation.byHand("script", "a script", subject, List.of(), List.of(data)));
  }
}
