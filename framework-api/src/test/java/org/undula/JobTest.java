package org.undula;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobTest {
  @Test
  void everyItemRunsOnceAlsoInANestedLoop() {
    Job job = Job.create().withThreads(4);
    AtomicIntegerArray visits = new AtomicIntegerArray(600);
    job.forEach(20, outer -> job.forEach(30, inner -> visits.incrementAndGet(30 * outer + inner)));
    assertTrue(IntStream.range(0, 600).allMatch(i -> visits.get(i) == 1));
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    assertThrows(
        UndulaException.class,
        () ->
            Job.create()
                .withThreads(3)
                .forEach(
                    100,
                    i -> {
                      if (i == 57) {
                        throw new UndulaException("Bad item.");
                      }
                    }));
  }

  @Test
  void aRefusalNamesTheSizeTheBudgetAndTheRemedy() {
    String message =
        assertThrows(
                UndulaException.class,
                () ->
                    Job.create()
                        .withMemoryBudget(5_000_000)
                        .requireMemory(2.5e9, "The search", "Raise hop"))
            .getMessage();
    assertTrue(
        message.startsWith("The search needs 2.5 GB, but the memory budget is 5 MB. Raise hop"),
        message);
  }
}
