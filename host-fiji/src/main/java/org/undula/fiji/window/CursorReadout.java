package org.undula.fiji.window;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import java.awt.event.MouseEvent;
import java.awt.event.MouseMotionAdapter;
import org.undula.UndulaException;
import org.undula.Words;

/** Gives duplicates and saved files of a TFR the cursor that reads seconds and Hz. */
public final class CursorReadout implements ImageListener {
  /** Creates a listener to register with ImageJ. */
  public CursorReadout() {}

  @Override
  public void imageOpened(ImagePlus image) {
    attach(image);
  }

  @Override
  public void imageClosed(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {}

  static void attach(ImagePlus image) {
    ImageCanvas canvas = image.getCanvas();
    if (canvas == null) {
      return;
    }
    try {
      TfrContent.descriptionOf(image)
          .ifPresent(
              description ->
                  canvas.addMouseMotionListener(
                      new Reader(
                          image,
                          canvas,
                          new TfrGrid(description.time(), description.frequency()))));
    } catch (UndulaException damaged) {
      IJ.showStatus(damaged.getMessage());
    }
  }

  /** Runs after the canvas's own listener, and replaces what that wrote. */
  private static final class Reader extends MouseMotionAdapter {
    private final ImagePlus image;
    private final ImageCanvas canvas;
    private final TfrGrid grid;

    Reader(ImagePlus image, ImageCanvas canvas, TfrGrid grid) {
      this.image = image;
      this.canvas = canvas;
      this.grid = grid;
    }

    @Override
    public void mouseMoved(MouseEvent event) {
      int x = canvas.offScreenX(event.getX());
      int y = canvas.offScreenY(event.getY());
      Roi roi = image.getRoi();
      boolean fits =
          image.getWidth() == grid.time().size() && image.getHeight() == grid.frequency().size();
      if (fits
          && x < image.getWidth()
          && y < image.getHeight()
          && (roi == null || roi.getState() == Roi.NORMAL)) {
        IJ.showStatus(
            grid.location(x, y)
                + ", value="
                + Words.number(image.getProcessor().getPixelValue(x, y)));
      }
    }
  }
}
