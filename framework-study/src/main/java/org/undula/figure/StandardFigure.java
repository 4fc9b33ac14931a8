package org.undula.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Recorded;
import org.undula.internal.FigureLayout;
import org.undula.kind.Shown;
import org.undula.pipeline.Step;
import org.undula.study.Ensemble;

/** Lays out the panels that the kinds of a run's main results give, from the top down. */
@Plugin(type = FigureLayout.class)
public final class StandardFigure implements FigureLayout {
  /** For SciJava. */
  public StandardFigure() {}

  @Override
  public Figure of(Result result) {
    Selection selection = Selection.of(result);
    return selection
        .main(Ensemble.class)
        .map(members -> StudyFigure.of(title(result), result, members))
        .orElseGet(() -> Figure.of(title(result), panels(result)));
  }

  static List<Panel> panels(Result result) {
    return panels(Shown.main(Selection.of(result)));
  }

  static List<Panel> panels(List<Shown<?>> results) {
    List<Panel> panels = new ArrayList<>();
    results.stream()
        .sorted(Comparator.comparingInt(shown -> shown.kind().place()))
        .forEachOrdered(shown -> panels.addAll(shown.panels()));
    results.forEach(shown -> panels.replaceAll(shown::mark));
    return panels;
  }

  private static String title(Result result) {
    String name =
        result.pipeline().name().isEmpty()
            ? result.pipeline().steps().stream().map(Step::id).collect(Collectors.joining(" | "))
            : result.pipeline().name();
    return result
        .find(Recorded.class)
        .flatMap(Recorded::file)
        .map(file -> file.getFileName() + ": " + name)
        .orElse(name);
  }
}
