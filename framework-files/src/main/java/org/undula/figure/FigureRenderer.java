package org.undula.figure;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.UndulaException;

/** A plugin that draws figures. The one of highest priority is used. */
public interface FigureRenderer extends SciJavaPlugin {
  /** Returns the picture. */
  BufferedImage draw(Figure figure, Job job);

  /**
   * Draws a figure in a style. A renderer that knows no styles may ignore it, and name no places.
   */
  default Drawing draw(Figure figure, FigureStyle style, Job job) {
    return new Drawing(draw(figure, job), List.of());
  }

  /** Returns the bytes of a figure's file. A renderer that knows only pixels writes only PNG. */
  default byte[] encode(Figure figure, FigureStyle style, FigureFormat format, Job job)
      throws IOException {
    if (format != FigureFormat.PNG) {
      throw new UndulaException(
          getClass().getSimpleName()
              + " cannot write "
              + format
              + ". Save the figure as PNG, or remove that plugin.");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(draw(figure, style, job).image(), "png", bytes);
    return bytes.toByteArray();
  }
}
