package org.undula.fiji.command;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.fiji.history.Datum;
import org.undula.fiji.movie.MovieInput;
import org.undula.fiji.movie.OpenStack;
import org.undula.fiji.window.Content;
import org.undula.operator.Operator;

/**
 * A menu command that works on ImageJ's images, selections, tables or plots. It is declared and run
 * as an operator is, but with {@code @Plugin(type = Command.class)}, so that pipelines do not offer
 * it.
 */
public abstract class WindowCommand extends Operator {
  /** The description of a sample rate that is taken from the data where that states one. */
  protected static final String RATE_HELP =
      "With auto, the rate comes from the data; if that states none, you are asked.";

  boolean interactive;
  final List<Datum> sources = new ArrayList<>();
  String subject = "";
  String description = "";
  Optional<Content> window = Optional.empty();
  Optional<MovieInput> movie = Optional.empty();

  /** For subclasses. */
  protected WindowCommand() {}

  /**
   * Called before the dialog opens. Throws an {@link UndulaException} if what the command works on
   * is not there.
   */
  protected void prepare() {}

  /** Returns whether an open movie can stand in for the window of a signal. */
  protected boolean takesMovie() {
    return false;
  }

  /** Returns the movie that a command which {@link #takesMovie} is to work on. */
  protected final Optional<MovieInput> movie() {
    return movie;
  }

  /** States that the outputs are made from a movie's data. */
  protected final void derivesFrom(List<Datum> data, String origin) {
    sources.addAll(data);
    startsFrom(data.get(0).origin().subject(), origin);
  }

  /**
   * As {@link #rateOr}, for a stack. An interval that may be a placeholder is asked about, or in a
   * macro warned of.
   */
  protected final double rateOf(OpenStack stack, Job job) {
    if (stack.hasPlaceholder() && !interactive && number("rate").isEmpty()) {
      job.warn(stack.lackOfRate() + " It was used. Give rate to be sure.");
    }
    return rateOr(
        stack.hasPlaceholder() && interactive ? OptionalDouble.empty() : stack.rateHz(),
        stack.lackOfRate());
  }

  /** Returns what the dialog offers for a text parameter whose choices only a run can know. */
  protected List<String> choicesFor(String parameter) {
    return List.of();
  }

  /**
   * States where the outputs come from, if the analysis starts with them.
   *
   * @param name their name in the titles of windows
   * @param origin completes "They came from ..."
   */
  protected final void startsFrom(String name, String origin) {
    subject = name;
    description = origin;
  }

  /**
   * States that the outputs are made from a window's data, by means that complete "They came from
   * ...".
   */
  protected final void derivesFrom(Content content, List<Datum> data, String origin) {
    window = Optional.of(content);
    sources.addAll(data);
    startsFrom(content.shown().origin().subject(), origin);
  }

  /**
   * Returns the active image, or throws an {@link UndulaException} that asks for the given kind of
   * image.
   */
  public static ImagePlus activeImage(String kind) {
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      throw new UndulaException("No image is open. Open " + kind + " first.");
    }
    return image;
  }

  /**
   * Returns the parameter {@code rate} if it is set, or else the rate that the data states, or else
   * asks the user.
   *
   * @param lack a sentence that says why the rate is unknown
   */
  protected final double rateOr(OptionalDouble stated, String lack) {
    return numberOr("rate", () -> stated.orElseGet(() -> askRate(lack)));
  }

  /**
   * Asks for the rate and keeps the answer for the macro recorder. A macro is not asked but told to
   * give it.
   */
  protected final double askRate(String lack) {
    if (!interactive) {
      throw new UndulaException(lack + " Give the sample rate in Hz, as in rate=25.");
    }
    double rateHz = RatePrompt.ask(info().label(), lack);
    info().parameter("rate").set(this, Words.exact(rateHz));
    return rateHz;
  }

  /** Returns whether a person is there to answer a question. */
  protected final boolean isInteractive() {
    return interactive;
  }
}
