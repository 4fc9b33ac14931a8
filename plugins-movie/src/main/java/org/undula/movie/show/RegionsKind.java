package org.undula.movie.show;

import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.movie.CellMaps;
import org.undula.movie.Regions;

/** Regions: in the figure of a study, each is coloured on the movie by its period or its rate. */
@Plugin(type = DataKind.class)
public final class RegionsKind extends DataKind<Regions> {
  /** For SciJava. */
  public RegionsKind() {
    super(Regions.class);
  }

  @Override
  public List<Panel> panels(Regions regions, Selection selection) {
    return CellMaps.of(selection.result())
        .flatMap(cells -> cells.usual().map(cells::picture))
        .map(picture -> Panel.map("", picture).withHeight(2.6))
        .stream()
        .toList();
  }
}
