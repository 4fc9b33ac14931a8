package org.undula.figure;

import java.awt.image.BufferedImage;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;

/** A plugin that draws figures. The one of highest priority is used. */
public interface FigureRenderer extends SciJavaPlugin {
  /** Returns the picture. */
  BufferedImage draw(Figure figure, Job job);
}
