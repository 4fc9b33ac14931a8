package org.undula.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.internal.Extensions;
import org.undula.internal.PipelineStore;

/**
 * A list of steps. Each input of a step takes the latest earlier result of its type, unless the
 * step names another by its label or id, or names {@value #INPUT} or {@value #NONE}. A pipeline
 * only names operators; it holds no code.
 *
 * @param name a short name, or ""
 * @param description what it is for, or ""
 * @param steps at least one step
 */
public record Pipeline(String name, String description, List<Step> steps) {
  /** The source that stands for what the pipeline is given. */
  public static final String INPUT = "input";

  /** The source that leaves an optional input empty. */
  public static final String NONE = "none";

  /** The most steps that a pipeline may have. */
  public static final int MAX_STEPS = 1000;

  /** Copies the steps and checks their number. */
  public Pipeline {
    if (steps.isEmpty()) {
      throw new UndulaException(
          "The pipeline has no steps. Name at least one operator, as in \"sst | ridge\".");
    }
    if (steps.size() > MAX_STEPS) {
      throw new UndulaException("The pipeline has more than " + MAX_STEPS + " steps. Split it.");
    }
    steps = List.copyOf(steps);
  }

  /** Creates a pipeline without a name. */
  public static Pipeline of(List<Step> steps) {
    return new Pipeline("", "", steps);
  }

  /**
   * Reads text such as {@code sst order=2 | mhrd harmonics=3}. Quote a value that holds spaces or a
   * bar.
   */
  public static Pipeline parse(String text) {
    return of(PipelineText.read(text));
  }

  /** Reads the text of a pipeline file. */
  public static Pipeline fromYaml(String yaml) {
    return store().read(yaml);
  }

  /**
   * Reads a pipeline file in UTF-8, UTF-16 or Windows-1252. Without a name of its own, it takes the
   * file's.
   */
  public static Pipeline load(Path file) {
    return store().load(file);
  }

  /** Returns this pipeline under another name. */
  public Pipeline withName(String newName) {
    return new Pipeline(newName, description, steps);
  }

  /** Returns this pipeline with another description. */
  public Pipeline withDescription(String newDescription) {
    return new Pipeline(name, newDescription, steps);
  }

  /**
   * Returns this pipeline with a setting changed.
   *
   * @param target {@code STEP.PARAMETER}, where STEP is a label or else the id of every step to
   *     change
   * @throws UndulaException if there is no such step
   */
  public Pipeline with(String target, Object value) {
    int dot = target.indexOf('.');
    if (dot < 1 || dot == target.length() - 1) {
      throw new UndulaException(
          "The setting '"
              + target
              + "' does not name a step and a parameter. Write it like "
              + steps.get(steps.size() - 1).id()
              + ".PARAMETER=VALUE.");
    }
    String wanted = target.substring(0, dot);
    boolean labelled = steps.stream().anyMatch(step -> step.label().equals(wanted));
    Predicate<Step> matches =
        step -> labelled ? step.label().equals(wanted) : step.id().equalsIgnoreCase(wanted);
    if (steps.stream().noneMatch(matches)) {
      List<String> names =
          steps.stream()
              .flatMap(step -> Stream.of(step.id(), step.label()))
              .filter(n -> !n.isEmpty())
              .distinct()
              .toList();
      throw new UndulaException(
          "The setting '"
              + target
              + "' names no step of the pipeline, which has "
              + String.join(", ", names)
              + "."
              + Words.suggestion(wanted, names));
    }
    return new Pipeline(
        name,
        description,
        steps.stream()
            .map(step -> matches.test(step) ? step.with(target.substring(dot + 1), value) : step)
            .toList());
  }

  /** Returns the text of a pipeline file. */
  public String toYaml() {
    return store().write(this);
  }

  /** Returns the steps as text that {@link #parse} reads. */
  @Override
  public String toString() {
    return steps.stream().map(Step::toString).collect(Collectors.joining(" | "));
  }

  private static PipelineStore store() {
    return Extensions.from("undula-framework-files", PipelineStore.class);
  }
}
