package org.undula.dsp.kernel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RehearsalTest {
  /** A kernel that the compiler cannot free of allocations would never be used. */
  @Test
  void everyKernelCompilesAndThenTakesOverFromTheLoops() {
    assertTrue(Vectors.areAllowed());
    for (Task task : Task.ALL) {
      assertFalse(Vectors.takeOver(task, 1));
      assertTrue(Vectors.rehearse(task), "task " + Task.ALL.indexOf(task));
      assertTrue(Vectors.takeOver(task, 1));
    }
    assertTrue(Vectors.haveRun());
  }
}
