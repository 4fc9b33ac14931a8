package org.undula.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.Job;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.data.SeveralChannelsException;
import org.undula.data.Signal;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.pipeline.Step;

/** Runs one operator once, and records what it did. */
final class StepRunner {
  /**
   * A step that has run.
   *
   * @param outputs what each declared output holds
   */
  record Done(StepRecord record, List<Optional<Data>> outputs) {}

  /** Says which input of which step refused several channels without having declared so. */
  static final class NeedsOneChannel extends UndulaException {
    private static final long serialVersionUID = 1L;

    final int step;
    final transient Port input;
    final transient Signal signal;

    NeedsOneChannel(UndulaException refusal, int step, Port input, Signal signal) {
      super(String.valueOf(refusal.getMessage()), refusal);
      this.step = step;
      this.input = input;
      this.signal = signal;
    }
  }

  private StepRunner() {}

  static Done run(Registry registry, Layout.Placement step, Map<Port, Data> inputs, Job job) {
    long start = System.nanoTime();
    OperatorInfo info = step.planned().info();
    int warned = job.warnings().size();
    int noted = job.notes().size();
    job.progress(0);
    registry.clashOf(info.id()).ifPresent(job::warn);
    Operator operator = create(registry, step);
    Map<String, Data> given = new LinkedHashMap<>();
    inputs.forEach(
        (input, value) -> {
          input.set(operator, value);
          given.put(input.name(), value);
        });
    try {
      operator.run(job);
    } catch (UndulaException mistake) {
      throw located(mistake, step, inputs);
    }
    List<Optional<Data>> outputs = new ArrayList<>();
    for (Port output : info.outputs()) {
      Optional<Data> value = output.valueOf(operator);
      if (value.isEmpty() && output.required()) {
        throw new IllegalStateException(
            info.type().getName() + " did not set its output '" + output.name() + "'.");
      }
      outputs.add(value);
    }
    job.progress(1);
    double seconds = (System.nanoTime() - start) / 1e9;
    step.seconds().add(seconds);
    return new Done(
        new StepRecord(
            asStep(step, operator),
            seconds,
            outputs.stream().flatMap(Optional::stream).toList(),
            given,
            since(warned, job.warnings()),
            since(noted, job.notes())),
        outputs);
  }

  private static List<String> since(int known, List<String> messages) {
    return messages.subList(known, messages.size());
  }

  /** Returns a step with every parameter, in which each member works out the automatic ones. */
  static Step asPlanned(Registry registry, Layout.Placement step) {
    Operator operator = create(registry, step);
    operator.validate();
    return asStep(step, operator);
  }

  private static Operator create(Registry registry, Layout.Placement step) {
    OperatorInfo info = step.planned().info();
    Operator operator = info.create(registry.context());
    step.parameters().forEach((name, value) -> info.parameter(name).set(operator, value));
    return operator;
  }

  private static Step asStep(Layout.Placement step, Operator operator) {
    Map<String, String> used = new LinkedHashMap<>(step.planned().wiring());
    used.putAll(operator.asStep().settings());
    return new Step(step.planned().info().id(), step.planned().step().label(), used);
  }

  private static UndulaException located(
      UndulaException mistake, Layout.Placement step, Map<Port, Data> inputs) {
    UndulaException placed = Planner.inStep(step.index(), step.planned().step(), mistake);
    for (Throwable cause = mistake; cause != null; cause = cause.getCause()) {
      if (cause instanceof SeveralChannelsException several) {
        // The operator may have renamed the channels before it asked for one.
        for (boolean byName : new boolean[] {true, false}) {
          for (Map.Entry<Port, Data> input : inputs.entrySet()) {
            if (input.getKey().takes() == Intake.UNDECLARED
                && input.getValue() instanceof Signal signal
                && (byName
                    ? signal.names().equals(several.names())
                    : signal.channels().size() == several.names().size())) {
              return new NeedsOneChannel(placed, step.index(), input.getKey(), signal);
            }
          }
        }
      }
    }
    return placed;
  }
}
