package org.undula.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.AbstractContextual;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Members;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Tfr;
import org.undula.pipeline.Step;

/**
 * A button of the explorer, which turns what is drawn on the picture into a step. So the gesture is
 * undone, saved and repeated like any other change. Declare it with {@code @Plugin(type =
 * ExplorerTool.class, name, label, description)}, where the description says what to do with the
 * mouse. Buttons of higher priority come first.
 */
public abstract class ExplorerTool extends AbstractContextual implements SciJavaPlugin {
  /** What the user draws. */
  public enum Shape {
    /** A click, which gives one point. */
    POINT,
    /** A straight drag, which gives its start and its end. */
    LINE,
    /** A free outline, or with Shift a box, which gives three corners or more. */
    OUTLINE
  }

  /** A place on a panel in the units of its data: seconds and Hz on a TFR. */
  public record Point(double x, double y) {}

  /**
   * What was drawn.
   *
   * @param shift whether Shift was held at the end
   * @param result what the picture shows
   */
  public record Gesture(Panel panel, List<Point> points, boolean shift, Result result) {
    /** Copies the points. */
    public Gesture {
      points = List.copyOf(points);
    }

    /**
     * Returns the TFR that was drawn on.
     *
     * @throws UndulaException if there is none, or it is that of a whole study
     */
    public Tfr tfr() {
      return result
          .find(Tfr.class)
          .filter(any -> result.find(Members.class).isEmpty())
          .orElseThrow(
              () ->
                  new UndulaException(
                      "This needs the TFR of one channel. Choose a channel, and add a transform."));
    }
  }

  /** For subclasses. */
  protected ExplorerTool() {}

  /** Returns what the user draws with this tool. */
  public abstract Shape shape();

  /** Returns whether the tool can be used on a panel. By default it works on TFRs. */
  public boolean worksOn(Panel panel) {
    return panel.tfr().isPresent();
  }

  /**
   * Adds or changes a step.
   *
   * @param steps a copy of the explorer's steps, to be changed in place
   * @throws UndulaException if the gesture cannot be used, which the explorer then says
   */
  public abstract void apply(Gesture gesture, List<Step> steps);

  /** Returns the position of the last step that gives a type of data, or -1. */
  protected final int lastGiving(Class<? extends Data> type, List<Step> steps) {
    UndulaService undula = context().service(UndulaService.class);
    return IntStream.range(0, steps.size())
        .filter(
            i ->
                undula.operator(steps.get(i).id()).outputs().stream()
                    .anyMatch(port -> port.type() == type))
        .max()
        .orElse(-1);
  }

  /** Returns a step with more text at the end of a parameter that holds a list. */
  protected static Step appended(Step step, String parameter, String separator, String text) {
    String before = step.settings().getOrDefault(parameter, "");
    return step.with(parameter, before.isBlank() ? text : before + separator + text);
  }

  /** Spells a coordinate briefly. Nine digits place a point to within a millisecond in a week. */
  protected static String spell(double value) {
    return new BigDecimal(value, new MathContext(Math.abs(value) > 1000 ? 9 : 6))
        .stripTrailingZeros()
        .toPlainString();
  }
}
