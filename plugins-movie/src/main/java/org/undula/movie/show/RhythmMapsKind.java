package org.undula.movie.show;

import org.scijava.plugin.Plugin;
import org.undula.kind.DataKind;
import org.undula.movie.RhythmMaps;

/** The maps of a rhythm. */
@Plugin(type = DataKind.class)
public final class RhythmMapsKind extends MapsKind<RhythmMaps> {
  /** For SciJava. */
  public RhythmMapsKind() {
    super(RhythmMaps.class, "period.tif", "amplitude.tif", "phase.tif");
  }
}
