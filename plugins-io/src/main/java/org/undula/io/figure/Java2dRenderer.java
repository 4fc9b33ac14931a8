package org.undula.io.figure;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.figure.Figure;
import org.undula.figure.FigureRenderer;
import org.undula.figure.Panel;

/**
 * Draws a figure. One column is 2100 pixels wide, which is a journal's 178 mm at 300 dots per inch.
 */
@Plugin(type = FigureRenderer.class)
public final class Java2dRenderer implements FigureRenderer {
  private static final int WIDTH = 2100;
  private static final int MIN_COLUMN_WIDTH = 1200;
  private static final int TITLE = 48;
  private static final int FOOT = 18;

  /** For SciJava. */
  public Java2dRenderer() {}

  @Override
  public BufferedImage draw(Figure figure, Job job) {
    List<List<Panel>> filled =
        figure.columns().stream().filter(panels -> !panels.isEmpty()).toList();
    int count = Math.max(1, filled.size());
    int columnWidth = Math.max(MIN_COLUMN_WIDTH, WIDTH / count);
    List<PanelColumn> columns =
        IntStream.range(0, filled.size())
            .mapToObj(
                i ->
                    new PanelColumn(
                        filled.get(i),
                        columnWidth,
                        job.part(i / (double) count, (i + 1.0) / count)))
            .toList();
    int top = figure.title().isEmpty() ? 0 : TITLE;
    int body = columns.stream().mapToInt(PanelColumn::height).max().orElse(0);
    double bytes = 4.0 * count * columnWidth * body;
    if (bytes > Runtime.getRuntime().maxMemory() / 3.0) {
      throw new UndulaException(
          "The figure would take "
              + Words.bytes(bytes)
              + ". Give it fewer panels, or give Java more memory.");
    }
    BufferedImage image =
        new BufferedImage(count * columnWidth, top + body + FOOT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics;
    try {
      graphics = image.createGraphics();
      graphics.getFontMetrics().stringWidth("0");
    } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
      throw new UndulaException(
          "Java cannot draw text here. Install fontconfig and a font such as DejaVu Sans.",
          noFonts);
    }
    try {
      Pen pen = new Pen(graphics);
      pen.fill(Color.WHITE, 0, 0, image.getWidth(), image.getHeight());
      pen.text(
          pen.fitted(figure.title(), image.getWidth() - 80),
          image.getWidth() / 2.0,
          32,
          Pen.CENTRE);
      for (int i = 0; i < columns.size(); i++) {
        job.checkCancelled();
        columns.get(i).paint(pen, i * columnWidth, top, body);
      }
    } finally {
      graphics.dispose();
    }
    return image;
  }
}
