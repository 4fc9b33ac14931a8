package org.undula.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.data.Recorded;
import org.undula.operator.Intake;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;
import org.undula.study.Ensemble;

/**
 * The steps that the {@link Planner} has checked and wired.
 *
 * @param splitsChannels whether a step that needs one channel runs on each of several
 * @param keepsMembers whether all that the members give is kept
 * @param earlier a result whose unchanged steps are taken over
 */
record CheckedPlan(
    Registry registry,
    Pipeline pipeline,
    List<Class<? extends Data>> inputTypes,
    List<PlannedStep> steps,
    boolean splitsChannels,
    boolean keepsMembers,
    Optional<Result> earlier)
    implements Plan {
  /**
   * The place of one value of a run.
   *
   * @param step the step that gives it, or -1 for an input of the run
   * @param position its place among the operator's outputs, or among the run's inputs
   * @param type its declared type
   */
  record Source(int step, int position, Class<? extends Data> type) {
    boolean holdsMembers() {
      return type == Ensemble.class;
    }
  }

  /**
   * A step that is ready to run.
   *
   * @param wiring the sources that the step names
   * @param sources where each input comes from
   */
  record PlannedStep(
      Step step,
      OperatorInfo info,
      Map<String, String> parameters,
      Map<String, String> wiring,
      Map<Port, Source> sources) {
    boolean isGroupStep() {
      return sources.keySet().stream().anyMatch(port -> port.takes() == Intake.GROUP);
    }
  }

  @Override
  public List<Role> roles() {
    return steps.stream().map(step -> Role.of(step.info())).toList();
  }

  @Override
  public Plan withoutSplitting() {
    return new CheckedPlan(registry, pipeline, inputTypes, steps, false, keepsMembers, earlier);
  }

  @Override
  public Plan keepingMembers() {
    return new CheckedPlan(registry, pipeline, inputTypes, steps, splitsChannels, true, earlier);
  }

  @Override
  public Plan reusing(Result result) {
    return new CheckedPlan(
        registry, pipeline, inputTypes, steps, splitsChannels, keepsMembers, Optional.of(result));
  }

  /** A result that held its plan's earlier result would hold all before it. */
  CheckedPlan afresh() {
    return new CheckedPlan(
        registry, pipeline, inputTypes, steps, splitsChannels, keepsMembers, Optional.empty());
  }

  /** Returns how many leading steps an earlier result had too, on these very inputs. */
  int sharedWith(Result result, List<Data> inputs) {
    if (inputs.size() != result.inputs().size()
        || IntStream.range(0, inputs.size())
            .anyMatch(i -> !Data.same(inputs.get(i), result.inputs().get(i)))) {
      return 0;
    }
    return (int)
        IntStream.range(0, Math.min(steps.size(), result.steps().size()))
            .takeWhile(i -> steps.get(i).step().equals(result.pipeline().steps().get(i)))
            .count();
  }

  @Override
  public Result run(Job job, Data... inputs) {
    if (inputs.length != inputTypes.size()
        || IntStream.range(0, inputs.length)
            .anyMatch(i -> !inputTypes.get(i).isInstance(inputs[i]))) {
      throw new IllegalArgumentException(
          "The plan was made for inputs of the types " + inputTypes + ".");
    }
    Job own = job.withOwnMessages();
    for (Data input : inputs) {
      if (input instanceof Recorded read) {
        read.origin()
            .ifPresent(
                origin -> {
                  origin.warnings().forEach(own::warn);
                  origin.notes().forEach(own::note);
                });
      }
    }
    try {
      List<StepRecord> records = new Run(this, List.of(inputs), own).records(own);
      Selection.of(new Result(pipeline, List.of(inputs), records, List.of(), List.of()))
          .notes()
          .forEach(own::note);
      return new Result(pipeline, List.of(inputs), records, own.warnings(), own.notes());
    } catch (OutOfMemoryError exhausted) {
      throw outOfMemory(exhausted);
    } finally {
      own.warnings().forEach(job::warn);
      own.notes().forEach(job::note);
    }
  }

  static UndulaException outOfMemory(OutOfMemoryError exhausted) {
    return new UndulaException(
        "Java ran out of its "
            + Words.bytes((double) Runtime.getRuntime().maxMemory())
            + " of memory. Crop or resample the signal, or give Java more (JAVA_OPTS=-Xmx..., or Edit > Options > Memory in Fiji).",
        exhausted);
  }
}
