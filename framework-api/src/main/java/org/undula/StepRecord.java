package org.undula;

import java.util.List;
import org.undula.data.Data;
import org.undula.pipeline.Step;

/**
 * What one step of a run did.
 *
 * @param step the step with every parameter as it was used
 * @param seconds the time that it took
 * @param outputs what it gave, the main result first
 */
public record StepRecord(Step step, double seconds, List<Data> outputs) {
  /** Copies the outputs. */
  public StepRecord {
    outputs = List.copyOf(outputs);
  }
}
