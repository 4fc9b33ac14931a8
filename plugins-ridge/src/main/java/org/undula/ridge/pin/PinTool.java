package org.undula.ridge.pin;

import java.util.List;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.data.Components;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.figure.ExplorerTool;
import org.undula.pipeline.Step;

/** Adds a point to the last pinned ridge, or pins one more beside the others. */
@Plugin(
    type = ExplorerTool.class,
    name = "pin",
    label = "Pin ridge",
    priority = Priority.HIGH + 2,
    description =
        "Click on the TFR to lead a ridge through that point. Shift-click starts one more ridge.")
public final class PinTool extends ExplorerTool {
  private static final String PIN = "pin-ridge";

  /** Rebuilding the wave of a longer record would hold up each click. */
  private static final int MOST_SAMPLES = 1 << 20;

  /** For SciJava. */
  public PinTool() {}

  @Override
  public Shape shape() {
    return Shape.POINT;
  }

  @Override
  public void apply(Gesture gesture, List<Step> steps) {
    Tfr tfr = gesture.tfr();
    int last = Math.max(lastGiving(Tfr.class, steps), lastGiving(Ridges.class, steps));
    if (gesture.shift() || !steps.get(last).id().equals(PIN)) {
      steps.add(++last, gesture.shift() ? Step.of(PIN).with("earlier", "keep") : Step.of(PIN));
      if (tfr.isInvertible()
          && tfr.source().map(signal -> signal.size() <= MOST_SAMPLES).orElse(true)
          && lastGiving(Components.class, steps) < last) {
        steps.add(last + 1, Step.of("reconstruct"));
      }
    }
    Point point = gesture.points().get(0);
    Step timed = appended(steps.get(last), "times", ",", spell(point.x()));
    steps.set(last, appended(timed, "frequencies", ",", spell(point.y())));
  }
}
