package org.undula.decomp.emd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.testkit.DecomposerContract;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class LimfTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "limf";
  }

  @Test
  void patternIsTheSignalWithoutItsFastestImfs() {
    Components parts =
        TestUndula.run("limf drop=1", TestSignals.tones(200, 10, 10, 1)).components();
    assertEquals(0, EmdTest.errorInTheMiddle(parts.channel("pattern"), 1), 0.02);
    assertEquals(0, EmdTest.errorInTheMiddle(parts.channel("residue"), 10), 0.02);
  }

  @Test
  void droppingMoreImfsThanThereAreWarns() {
    assertTrue(
        TestUndula.run("limf drop=40", TestSignals.tones(200, 10, 10, 1))
            .warnings()
            .get(0)
            .contains("Lower drop"));
  }

  @Test
  void recipeTreatsEachAxisOnItsOwn() {
    Signal x = TestSignals.withNoise(TestSignals.tones(32, 30, 0.2), 0.3, 1);
    Signal y = TestSignals.withNoise(TestSignals.tones(32, 30, 0.1, 4), 0.3, 2);
    Result result =
        TestUndula.run(
            "activity-pattern",
            Signal.of(32, List.of(x.only().withName("x"), y.only().withName("y"))));
    assertArrayEquals(
        TestUndula.run("limf", y).components().channel("pattern").toArray(),
        result.signal().channel("y").toArray());
    Table table = result.table("patterns");
    assertEquals(Math.floor(table.column("imfs").number(0) / 2), table.column("dropped").number(0));
    assertEquals(2, result.get(Figure.class).columns().size());
  }
}
