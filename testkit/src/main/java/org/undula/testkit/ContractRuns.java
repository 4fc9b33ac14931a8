package org.undula.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/** Runs the operator under contract, which is the last of the steps that a test class names. */
final class ContractRuns {
  private ContractRuns() {}

  /** Returns the steps with one more setting on the last. */
  static Pipeline with(Pipeline steps, String parameter, Object value) {
    List<Step> changed = new ArrayList<>(steps.steps());
    changed.set(changed.size() - 1, last(steps).with(parameter, value));
    return Pipeline.of(changed);
  }

  static Pipeline withBand(Pipeline steps, double fminHz, double fmaxHz) {
    return with(with(steps, "fmin", fminHz), "fmax", fmaxHz);
  }

  static OperatorInfo operator(Pipeline steps) {
    return TestUndula.service().operator(last(steps).id());
  }

  static Result run(Pipeline steps, Job job, Data input) {
    return TestUndula.service().run(steps, job, input);
  }

  /**
   * Returns the result, or nothing if the input is refused in words. Any other failure fails the
   * test.
   */
  static Optional<Result> runOrRefuse(Pipeline steps, Job job, Data input) {
    try {
      return Optional.of(run(steps, job, input));
    } catch (UndulaException refusal) {
      String message = String.valueOf(refusal.getMessage());
      assertTrue(
          message.contains(" ") && message.endsWith("."),
          "A refusal must be whole sentences: " + message);
      return Optional.empty();
    }
  }

  /** Asserts that users can find the operator in a menu and understand its settings. */
  static void assertDeclared(Pipeline steps, Class<? extends Operator> kind) {
    OperatorInfo operator = operator(steps);
    assertEquals(kind, operator.kind());
    assertFalse(operator.description().isBlank(), "The @Plugin needs a description.");
    assertFalse(operator.menuPath().isBlank(), "The @Plugin needs a menuPath.");
    for (ParameterInfo parameter : operator.parameters()) {
      assertFalse(
          parameter.description().isBlank(),
          "The parameter " + parameter.name() + " needs a description.");
    }
  }

  /**
   * Cancels at the step's second report of progress. The first is the pipeline's own, and so is the
   * last, after which nothing checks. The run therefore stops only if the operator reported in
   * between.
   */
  static void assertStopsWhenCancelled(Pipeline steps, Data input) {
    AtomicInteger reports = new AtomicInteger();
    Job job =
        Job.create()
            .withThreads(1)
            .withCancelWhen(() -> reports.get() >= 2)
            .withProgress(
                (activity, fraction) -> {
                  if (activity.equals(last(steps).id())) {
                    reports.incrementAndGet();
                  }
                });
    assertThrows(
        CancellationException.class,
        () -> run(steps, job, input),
        "The operator must call job.progress, or use job.forEach, while it works.");
  }

  private static Step last(Pipeline steps) {
    return steps.steps().get(steps.steps().size() - 1);
  }
}
