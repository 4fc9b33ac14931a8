package org.undula.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import org.scijava.Context;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;

/** One {@link UndulaService} for all tests of a JVM, with every plugin on the class path. */
public final class TestUndula {
  private static final UndulaService SERVICE =
      new Context(UndulaService.class).service(UndulaService.class);

  private TestUndula() {}

  /** Returns the service. */
  public static UndulaService service() {
    return SERVICE;
  }

  /** Runs a recipe or pipeline text. */
  public static Result run(String pipeline, Data... inputs) {
    return run(pipeline, Job.create(), inputs);
  }

  /** Runs a recipe or pipeline text within a job. */
  public static Result run(String pipeline, Job job, Data... inputs) {
    return SERVICE.run(SERVICE.pipeline(pipeline), job, inputs);
  }

  /** Returns the message with which a pipeline is refused, and fails the test if it runs. */
  public static String refusal(String pipeline, Data... inputs) {
    return String.valueOf(
        assertThrows(UndulaException.class, () -> run(pipeline, inputs)).getMessage());
  }
}
