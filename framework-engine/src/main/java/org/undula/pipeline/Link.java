package org.undula.pipeline;

import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;

/**
 * A step of a {@link Chain} with the types that it takes and gives.
 *
 * @param <I> what the step before must give
 * @param <O> what this step gives
 */
public final class Link<I extends Data, O extends Data> {
  final Step step;
  final Class<O> output;

  private Link(Step step, Class<O> output) {
    this.step = step;
    this.output = output;
  }

  /** Names an operator of any kind by what it gives. It may follow any step. */
  public static <O extends Data> Link<Data, O> of(String id, Class<O> output) {
    return new Link<>(Step.of(id), output);
  }

  /** Names a filter. */
  public static Link<Signal, Signal> filter(String id) {
    return new Link<>(Step.of(id), Signal.class);
  }

  /** Names a transform. */
  public static Link<Signal, Tfr> transform(String id) {
    return new Link<>(Step.of(id), Tfr.class);
  }

  /** Names an operator from one TFR to another. */
  public static Link<Tfr, Tfr> tfrFilter(String id) {
    return new Link<>(Step.of(id), Tfr.class);
  }

  /** Names a ridge detector. */
  public static Link<Tfr, Ridges> ridgeDetector(String id) {
    return new Link<>(Step.of(id), Ridges.class);
  }

  /** Names a decomposer. */
  public static Link<Data, Components> decomposer(String id) {
    return of(id, Components.class);
  }

  /** Names an index. */
  public static Link<Data, IndexSeries> index(String id) {
    return of(id, IndexSeries.class);
  }

  /** Returns this step with a setting. */
  public Link<I, O> with(String name, Object value) {
    return new Link<>(step.with(name, value), output);
  }
}
