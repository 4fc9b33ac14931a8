package org.undula.fiji.selection;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.fiji.window.TfrGrid;
import org.undula.fiji.window.TfrPixels;

/**
 * A set of a TFR's cells, given by the pixels of its image. In an overview, a column stands for all
 * its frames.
 */
final class CellMask {
  /** Says whether a pixel belongs to the set. */
  @FunctionalInterface
  interface Pixels {
    boolean contains(int x, int y);
  }

  private final TfrGrid grid;
  private final Pixels pixels;

  CellMask(TfrGrid grid, Pixels pixels) {
    this.grid = grid;
    this.pixels = pixels;
  }

  /** Returns the pixels of an area, or those under a line at its width. */
  static CellMask of(Roi roi, TfrGrid grid) {
    Roi area = roi.isLine() ? Roi.convertLineToArea(roi) : roi;
    Rectangle bounds = area.getBounds();
    ImageProcessor mask = area.getMask();
    return new CellMask(
        grid,
        (x, y) ->
            bounds.contains(x, y) && (mask == null || mask.get(x - bounds.x, y - bounds.y) != 0));
  }

  CellMask complement() {
    return new CellMask(grid, (x, y) -> !pixels.contains(x, y));
  }

  /** Returns the TFR with 0 in every cell outside the set. Gaps stay missing. */
  Tfr keep(Tfr tfr) {
    return TfrPixels.withoutUnsqueezed(tfr)
        .onDemand(
            () ->
                (first, frames, real, imaginary) -> {
                  TfrBlock block = tfr.blockAt(first);
                  block.copyTo(real, imaginary);
                  float nothing = tfr.quantity() == Quantity.DECIBELS ? -1000 : 0;
                  for (int frame = 0; frame < frames; frame++) {
                    int x = grid.time().nearest(tfr.time().seconds(first + frame));
                    for (int bin = 0; bin < tfr.bins() && !block.isMissing(frame); bin++) {
                      if (!pixels.contains(x, grid.flip(bin))) {
                        real[bin * frames + frame] = nothing;
                        if (imaginary.length > 0) {
                          imaginary[bin * frames + frame] = 0;
                        }
                      }
                    }
                  }
                });
  }
}
