package org.undula.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

class MemoryGateTest {
  @Test
  void filesStartOnlyWhileTheirExpectedResultsFit() {
    Signal signal = Signal.of(new double[1000], 1);
    // 100 MB that are never computed.
    Tfr tfr =
        Tfr.builder(new TimeAxis(0, 1, 25_000), FrequencyAxis.linear(0, 1, 1000))
            .onDemand(() -> (first, frames, real, imaginary) -> {});
    MemoryGate gate = new MemoryGate(300_000_000);
    gate.learn(
        signal,
        new Result(
            Pipeline.parse("x"),
            List.of(signal),
            List.of(new StepRecord(Step.of("x"), 0, List.of(tfr))),
            List.of(),
            List.of()));
    assertEquals(2, gate.room());
    // With this job, having to wait throws.
    Job impatient = Job.create().withCancelWhen(() -> true);
    long first = gate.enter(signal, impatient);
    long second = gate.enter(signal, impatient);
    assertThrows(CancellationException.class, () -> gate.enter(signal, impatient));
    gate.leave(first);
    Signal huge = Signal.of(new double[10_000], 1);
    assertThrows(CancellationException.class, () -> gate.enter(huge, impatient));
    gate.leave(second);
    assertEquals(300_000_000, gate.enter(huge, impatient));
  }
}
