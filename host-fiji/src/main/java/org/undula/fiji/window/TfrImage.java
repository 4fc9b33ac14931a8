package org.undula.fiji.window;

import ij.ImagePlus;
import ij.process.ImageProcessor;

/** An ordinary 32-bit image whose cursor reads seconds and Hz on any frequency axis. */
final class TfrImage extends ImagePlus {
  private final TfrGrid grid;

  TfrImage(String title, ImageProcessor pixels, TfrGrid grid) {
    super(title, pixels);
    this.grid = grid;
  }

  @Override
  public String getLocationAsString(int x, int y) {
    boolean fits = getWidth() == grid.time().size() && getHeight() == grid.frequency().size();
    return fits ? grid.location(x, y) : super.getLocationAsString(x, y);
  }
}
