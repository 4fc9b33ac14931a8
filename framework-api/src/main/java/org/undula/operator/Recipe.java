package org.undula.operator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/**
 * A pipeline shipped in a jar. A subclass has no body: its {@code @Plugin} names it, and its steps
 * are in the pipeline file {@code <id>.yaml} in its package. As a step of another pipeline it
 * stands for those steps.
 */
public abstract class Recipe extends Operator {
  /** The menu of this kind. */
  public static final String MENU = ROOT_MENU + "Recipes>";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Other settings",
      description = "Changes to the steps, as STEP.PARAMETER=VALUE with spaces between.",
      required = false)
  private @Nullable String settings = "";

  @Parameter(type = ItemIO.OUTPUT)
  private Result result;

  /** For subclasses. */
  protected Recipe() {}

  /** Returns the recipe's steps. */
  public final Pipeline pipeline() {
    String file = info().id() + ".yaml";
    try (InputStream stream = getClass().getResourceAsStream(file)) {
      if (stream == null) {
        throw new UndulaException(
            "The recipe's file "
                + file
                + " is missing from its jar. It belongs beside "
                + getClass().getName()
                + ".");
      }
      return Pipeline.fromYaml(new String(stream.readAllBytes(), StandardCharsets.UTF_8))
          .withName(info().id())
          .withDescription(info().description());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  protected final void compute(Job job) {
    Step step = Step.of(info().id()).with("settings", settings == null ? "" : settings);
    result = undula().run(Pipeline.of(List.of(step)), job, signal);
  }
}
