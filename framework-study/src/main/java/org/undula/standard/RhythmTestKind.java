package org.undula.standard;

import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.data.RhythmTest;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;

/** The verdict on a record, in words. */
@Plugin(type = DataKind.class, priority = 1)
public final class RhythmTestKind extends DataKind<RhythmTest> {
  /** The name of the measure. */
  public static final String VERDICT = "verdict";

  /** For SciJava. */
  public RhythmTestKind() {
    super(RhythmTest.class);
  }

  @Override
  public void measure(RhythmTest test, Selection selection, Measures into) {
    into.put(VERDICT, test.verdict());
  }
}
