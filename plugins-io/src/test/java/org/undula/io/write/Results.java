package org.undula.io.write;

import java.nio.file.Path;
import java.util.List;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.testkit.TestUndula;
import org.undula.write.SaveOptions;

/** Results that no operator made, for the writers to write. */
final class Results {
  private Results() {}

  static Result of(List<Data> inputs, Data... outputs) {
    Step step = Step.of("made-up").with("length", 2.5).with("window", "hann");
    return new Result(
        Pipeline.of(List.of(Step.of("made-up"))),
        inputs,
        List.of(new StepRecord(step, 0.25, List.of(outputs))),
        List.of(),
        List.of());
  }

  static Job save(Path folder, SaveOptions options, Data... outputs) {
    Job job = Job.create();
    TestUndula.service().save(of(List.of(), outputs), folder, options, job);
    return job;
  }

  static Channel channel(String name, double... values) {
    return Channel.of(name, "", values);
  }
}
