package org.undula.io.figure;

import java.awt.Rectangle;
import org.undula.figure.Axis;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Ticks;

/** What a panel shows within its frame, once its data have been reduced to pixels. */
interface Plot {
  /** Returns the vertical range. */
  Axis axis();

  /** Returns the name of the vertical axis. */
  String label();

  /** Returns the unit of the vertical axis. */
  DisplayUnit unit();

  /** Returns the words above the plot, or "". */
  String heading();

  void addKeys(Legend legend);

  /** Draws the data, clipped to the frame. */
  void paint(Pen pen, Frame frame);

  /** Returns whether it has a border and a horizontal axis. */
  default boolean isFramed() {
    return true;
  }

  /** Draws what lies to the right of the frame. */
  default void paintBeside(Pen pen, Rectangle box) {}

  /** Returns at most so many ticks for the vertical axis. */
  default Ticks ticks(int most) {
    return Ticks.of(axis(), unit(), most);
  }
}
