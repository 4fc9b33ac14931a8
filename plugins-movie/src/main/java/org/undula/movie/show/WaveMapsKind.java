package org.undula.movie.show;

import org.scijava.plugin.Plugin;
import org.undula.kind.DataKind;
import org.undula.movie.WaveMaps;

/** The maps of waves. */
@Plugin(type = DataKind.class)
public final class WaveMapsKind extends MapsKind<WaveMaps> {
  /** For SciJava. */
  public WaveMapsKind() {
    super(WaveMaps.class, "speed.tif", "direction.tif");
  }
}
