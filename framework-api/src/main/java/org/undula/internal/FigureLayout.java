package org.undula.internal;

import org.scijava.plugin.SciJavaPlugin;
import org.undula.Result;
import org.undula.figure.Figure;

/** How a figure reaches the standard layout, which lies in a module behind the API. */
public interface FigureLayout extends SciJavaPlugin {
  /** Lays out a run's results. */
  Figure of(Result result);
}
