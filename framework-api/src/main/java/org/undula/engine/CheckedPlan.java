package org.undula.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;

/** Runs the steps that the {@link Planner} has checked and wired. */
record CheckedPlan(
    Registry registry,
    Pipeline pipeline,
    List<Class<? extends Data>> inputTypes,
    List<PlannedStep> steps)
    implements Plan {
  /**
   * A step that is ready to run.
   *
   * @param wiring the sources that the step names
   * @param sources the slot of each input
   * @param outputs the outputs in the order of their slots
   */
  record PlannedStep(
      Step step,
      OperatorInfo info,
      Map<String, String> parameters,
      Map<String, String> wiring,
      Map<Port, Integer> sources,
      List<Port> outputs) {}

  @Override
  public Result run(Job job, Data... inputs) {
    if (inputs.length != inputTypes.size()
        || IntStream.range(0, inputs.length)
            .anyMatch(i -> !inputTypes.get(i).isInstance(inputs[i]))) {
      throw new IllegalArgumentException(
          "The plan was made for inputs of the types " + inputTypes + ".");
    }
    Job own = job.withOwnMessages();
    List<Optional<Data>> slots = new ArrayList<>();
    for (Data input : inputs) {
      slots.add(Optional.of(input));
      if (input instanceof Signal signal) {
        signal
            .origin()
            .ifPresent(
                origin -> {
                  origin.warnings().forEach(own::warn);
                  origin.notes().forEach(own::note);
                });
      }
    }
    List<StepRecord> records = new ArrayList<>();
    try {
      for (PlannedStep step : steps) {
        int index = records.size();
        try {
          records.add(
              run(
                  step,
                  slots,
                  own.part(
                      step.info().id(),
                      index / (double) steps.size(),
                      (index + 1.0) / steps.size())));
        } catch (UndulaException mistake) {
          throw Planner.inStep(index, step.step(), mistake);
        } catch (OutOfMemoryError exhausted) {
          slots.clear();
          records.clear();
          throw Planner.inStep(
              index,
              step.step(),
              new UndulaException(
                  "Java ran out of its "
                      + Words.bytes((double) Runtime.getRuntime().maxMemory())
                      + " of memory. Crop or resample the signal, or give Java more (JAVA_OPTS=-Xmx..., or Edit > Options > Memory in Fiji).",
                  exhausted));
        }
      }
    } finally {
      own.warnings().forEach(job::warn);
      own.notes().forEach(job::note);
    }
    return new Result(pipeline, List.of(inputs), records, own.warnings(), own.notes());
  }

  private StepRecord run(PlannedStep step, List<Optional<Data>> slots, Job job) {
    long start = System.nanoTime();
    job.progress(0);
    registry.clashOf(step.info().id()).ifPresent(job::warn);
    Operator operator = step.info().create(registry.context());
    step.parameters().forEach((name, value) -> step.info().parameter(name).set(operator, value));
    step.sources()
        .forEach((input, slot) -> slots.get(slot).ifPresent(value -> input.set(operator, value)));
    operator.run(job);
    List<Data> outputs = new ArrayList<>();
    for (Port output : step.outputs()) {
      Optional<Data> value = output.valueOf(operator);
      if (value.isEmpty() && output.required()) {
        throw new IllegalStateException(
            step.info().type().getName() + " did not set its output '" + output.name() + "'.");
      }
      slots.add(value);
      value.ifPresent(data -> outputs.add(0, data));
    }
    job.progress(1);
    Map<String, String> used = new LinkedHashMap<>(step.wiring());
    used.putAll(operator.asStep().settings());
    return new StepRecord(
        new Step(step.info().id(), step.step().label(), used),
        (System.nanoTime() - start) / 1e9,
        outputs);
  }
}
