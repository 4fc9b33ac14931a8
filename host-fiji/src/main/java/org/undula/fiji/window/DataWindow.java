package org.undula.fiji.window;

import java.util.Optional;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.data.Data;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.History;

/**
 * A plugin that opens one kind of data in ImageJ. Of those that {@link #shows} the data, the one of
 * the highest priority is used. Data without one gets a window of its kind's panels, and a table.
 */
public interface DataWindow extends SciJavaPlugin {
  /** Returns whether this window suits the data. */
  boolean shows(Data data);

  /**
   * Opens the window. {@link Presenter#open(ImagePlus, Datum, History)} ties an image to its data,
   * so that later commands find it there.
   *
   * @return the image's content, unless only a table or nothing was opened
   */
  Optional<Content> open(Datum datum, History history, Presenter presenter);
}
