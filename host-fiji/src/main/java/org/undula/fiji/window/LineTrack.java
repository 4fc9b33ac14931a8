package org.undula.fiji.window;

import ij.gui.Line;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.Arrays;

/** Reads a drawn line as a function of time. */
public final class LineTrack {
  private LineTrack() {}

  /**
   * Returns where a line is at each column, or at each row if time runs down, and NaN beyond its
   * ends. Where a shaky hand has crossed one time more than once, the crossings are averaged.
   */
  public static double[] across(Roi line, boolean timeRunsDown, int size) {
    FloatPolygon points =
        line instanceof Line straight ? straight.getFloatPoints() : line.getFloatPolygon();
    float[] times = timeRunsDown ? points.ypoints : points.xpoints;
    float[] places = timeRunsDown ? points.xpoints : points.ypoints;
    double[] sums = new double[size];
    int[] counts = new int[size];
    for (int i = 0; i + 1 < points.npoints; i++) {
      double length = times[i + 1] - times[i];
      int from = (int) Math.max(0, Math.ceil(Math.min(times[i], times[i + 1]) - 1e-3));
      int to = (int) Math.min(size - 1, Math.floor(Math.max(times[i], times[i + 1]) + 1e-3));
      for (int at = from; at <= to; at++) {
        double share = length == 0 ? 0.5 : Math.max(0, Math.min(1, (at - times[i]) / length));
        sums[at] += places[i] + share * (places[i + 1] - places[i]);
        counts[at]++;
      }
    }
    Arrays.setAll(sums, at -> sums[at] / counts[at]);
    return sums;
  }
}
