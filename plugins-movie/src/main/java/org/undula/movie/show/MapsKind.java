package org.undula.movie.show;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.undula.Job;
import org.undula.Selection;
import org.undula.figure.Panel;
import org.undula.figure.Picture;
import org.undula.kind.DataKind;
import org.undula.movie.Maps;
import org.undula.write.SaveOptions;

/** Maps: a panel and a TIFF for each. */
abstract class MapsKind<T extends Maps> extends DataKind<T> {
  MapsKind(Class<T> type, String... files) {
    super(type, files);
  }

  @Override
  public List<Panel> panels(T maps, Selection selection) {
    return MapPanels.panels(maps);
  }

  @Override
  public void write(
      Selection.Entry<T> entry, Selection selection, Path folder, SaveOptions options, Job job)
      throws IOException {
    for (Picture map : entry.data().pictures()) {
      MapTiff.write(
          map,
          entry.data().scale(),
          folder.resolve(entry.fileName(map.values().name().toLowerCase(Locale.ROOT) + ".tif")));
    }
  }
}
