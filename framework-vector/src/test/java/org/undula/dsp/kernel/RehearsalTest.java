package org.undula.dsp.kernel;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When the compiler gets to a kernel is its own affair, so only the benchmark shows that. */
class RehearsalTest {
  private static final long MINUTE = 60_000_000_000L;

  @Test
  void vectorsTakeOverOnlyWhereTheyAreCompiled() {
    assertTrue(Vectors.areAllowed());
    Kernels kernels = Vectors.create(new Loops());
    for (Task task : Task.ALL) {
      assertDoesNotThrow(() -> task.rehearsal().accept(kernels));
      assertFalse(Vectors.takeOver(task, 1));
      task.compiled = true;
      assertTrue(Vectors.takeOver(task, 1));
    }
    assertTrue(Vectors.haveRun());
    Task.ALL.forEach(task -> task.compiled = false);
  }

  @Test
  void aRehearsalGoesOnForAsLongAsItAllocates() {
    List<float[]> kept = new ArrayList<>();
    assertTrue(
        Vectors.stopsAllocating(() -> kept.add(new float[kept.size() < 50 ? 1000 : 0]), MINUTE));
    assertTrue(kept.size() > 50);
  }

  @Test
  void aKernelThatKeepsAllocatingIsGivenUp() {
    List<float[]> kept = new ArrayList<>();
    assertFalse(Vectors.stopsAllocating(() -> kept.add(new float[1000]), MINUTE / 1000));
  }
}
