package org.example.peaks;

import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.figure.ExplorerTool;
import org.undula.figure.Panel;
import org.undula.pipeline.Step;

/** A button of the explorer, which turns a click on the signal into the step {@link FindPeaks}. */
@Plugin(
    type = ExplorerTool.class,
    name = "peak-level",
    label = "Peaks",
    description = "Click on the signal to find the peaks above that level.")
public final class LevelTool extends ExplorerTool {
  @Override
  public Shape shape() {
    return Shape.POINT;
  }

  @Override
  public boolean worksOn(Panel panel) {
    return panel.role().equals("signal");
  }

  @Override
  public void apply(Gesture gesture, List<Step> steps) {
    String level = spell(gesture.points().get(0).y());
    int known = lastGiving(Peaks.class, steps);
    if (known < 0) {
      steps.add(Step.of("find-peaks").with("above", level));
    } else {
      steps.set(known, steps.get(known).with("above", level));
    }
  }
}
