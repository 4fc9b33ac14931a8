package org.undula.tf.process;

import java.util.List;
import java.util.stream.Collectors;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.data.Tfr;
import org.undula.figure.ExplorerTool;
import org.undula.pipeline.Step;

/** Keeps or removes the cells within an outline, before any ridge is sought in them. */
public abstract class RegionTool extends ExplorerTool {
  private static final String REGION = "tfr-region";

  private final String parameter;

  private RegionTool(String parameter) {
    this.parameter = parameter;
  }

  @Override
  public Shape shape() {
    return Shape.OUTLINE;
  }

  @Override
  public void apply(Gesture gesture, List<Step> steps) {
    // This refuses the picture of a whole study.
    gesture.tfr();
    int last = lastGiving(Tfr.class, steps);
    if (!steps.get(last).id().equals(REGION)) {
      steps.add(++last, Step.of(REGION));
    }
    String outline =
        gesture.points().stream()
            .map(corner -> spell(corner.x()) + "," + spell(Math.max(0, corner.y())))
            .collect(Collectors.joining(" "));
    steps.set(last, appended(steps.get(last), parameter, "; ", outline));
  }

  /** The button "Keep". */
  @Plugin(
      type = ExplorerTool.class,
      name = "keep",
      label = "Keep",
      priority = Priority.HIGH + 1,
      description = "Draw round what is to be kept. With Shift you drag a box.")
  public static final class Keep extends RegionTool {
    /** For SciJava. */
    public Keep() {
      super("keep");
    }
  }

  /** The button "Remove". */
  @Plugin(
      type = ExplorerTool.class,
      name = "remove",
      label = "Remove",
      priority = Priority.HIGH,
      description = "Draw round what is to be removed. With Shift you drag a box.")
  public static final class Remove extends RegionTool {
    /** For SciJava. */
    public Remove() {
      super("remove");
    }
  }
}
