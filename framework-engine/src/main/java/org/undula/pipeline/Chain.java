package org.undula.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Signal;

/**
 * Builds a pipeline in Java so that the compiler checks the order of its steps and the type of its
 * result.
 *
 * <pre>{@code
 * Ridges ridges = Chain.fromSignal()
 *     .then(Link.transform("sst").with("order", 2))
 *     .then(Link.ridgeDetector("mhrd").with("harmonics", 3))
 *     .run(undula, signal);
 * }</pre>
 *
 * @param <T> what the last step gives
 */
public final class Chain<T extends Data> {
  private final List<Step> steps;
  private final Class<T> output;

  private Chain(List<Step> steps, Class<T> output) {
    this.steps = steps;
    this.output = output;
  }

  /** Starts a chain whose input is a signal. */
  public static Chain<Signal> fromSignal() {
    return from(Signal.class);
  }

  /** Starts a chain whose input is of the given type. */
  public static <T extends Data> Chain<T> from(Class<T> input) {
    return new Chain<>(List.of(), input);
  }

  /** Returns this chain with one more step. */
  public <O extends Data> Chain<O> then(Link<? super T, O> link) {
    return new Chain<>(Stream.concat(steps.stream(), Stream.of(link.step)).toList(), link.output);
  }

  /** Returns the steps as a pipeline. */
  public Pipeline pipeline() {
    return Pipeline.of(steps);
  }

  /** Runs the steps and returns the last result of type {@code T}. */
  public T run(UndulaService undula, Data... inputs) {
    return undula.run(pipeline(), Job.create(), inputs).get(output);
  }
}
