package org.undula.figure;

import java.util.ArrayList;
import java.util.List;
import org.undula.Result;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;

/** Lays out the last results of a run from the top down. */
final class StandardFigure {
  private StandardFigure() {}

  static Figure of(Result result) {
    List<Panel> panels = new ArrayList<>();
    result
        .find(Signal.class)
        .ifPresent(signal -> panels.add(Panel.lines("Signal", signal.time(), signal.channels())));
    result
        .find(Tfr.class)
        .map(Panel::image)
        .ifPresent(
            image -> panels.add(result.find(Ridges.class).map(image::withRidges).orElse(image)));
    return Figure.of(result.pipeline().name(), panels);
  }
}
