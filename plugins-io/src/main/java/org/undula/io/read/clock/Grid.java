package org.undula.io.read.clock;

import java.util.List;
import org.undula.data.Samples;
import org.undula.read.SampleStore;

/** Moves a column's rows to their places on an even grid. Places without a row are missing. */
final class Grid {
  private Grid() {}

  /**
   * Copies each row to its place, which is a whole number. A row whose place is NaN is left out.
   */
  static Samples place(Samples column, Samples places, int size, SampleStore store) {
    Cursor values = new Cursor(column);
    Cursor at = new Cursor(places);
    SampleStore.Series result = store.newSeries();
    for (int row = 0; row < values.size(); row++) {
      if (!Double.isNaN(at.at(row))) {
        result.padTo((int) at.at(row));
        result.add(values.at(row));
      }
    }
    result.padTo(size);
    return result.finish();
  }

  /** Interpolates between rows whose places are fractional, but not across a gap between runs. */
  static Samples resample(
      Samples column, Samples places, List<Runs.Run> runs, int size, SampleStore store) {
    Cursor y = new Cursor(column);
    Cursor x = new Cursor(places);
    SampleStore.Series result = store.newSeries();
    for (Runs.Run run : runs) {
      int row = run.from();
      int last = Math.min(size - 1, (int) (x.at(run.to() - 1) + 1e-6));
      result.padTo(Math.min(size, (int) Math.ceil(x.at(row) - 1e-6)));
      for (int place = result.size(); place <= last; place++) {
        while (row + 1 < run.to() && x.at(row + 1) <= place) {
          row++;
        }
        result.add(
            row + 1 == run.to() || place - x.at(row) < 1e-6
                ? y.at(row)
                : between(x, y, row, row > run.from() && row + 2 < run.to(), place));
      }
    }
    result.padTo(size);
    return result.finish();
  }

  /**
   * Uses the cubic through four rows. It gives way to the line through two where rows crowd, which
   * would magnify noise, and beside a plateau, so that labels and clipped values do not ring.
   */
  private static double between(Cursor x, Cursor y, int row, boolean hasNeighbours, int place) {
    double x1 = x.at(row) - place;
    double x2 = x.at(row + 1) - place;
    double y1 = y.at(row);
    double y2 = y.at(row + 1);
    double slope = (y2 - y1) / (x2 - x1);
    double line = y1 - x1 * slope;
    if (!hasNeighbours) {
      return line;
    }
    double x0 = x.at(row - 1) - place;
    double x3 = x.at(row + 2) - place;
    double y0 = y.at(row - 1);
    double y3 = y.at(row + 2);
    if (Math.min(x1 - x0, x3 - x2) < (x2 - x1) / 4
        || x2 - x1 < 0.1
        || y0 == y1
        || y2 == y3
        || Double.isNaN(y0 + y3)) {
      return line;
    }
    double curveBefore = (slope - (y1 - y0) / (x1 - x0)) / (x2 - x0);
    double curveAfter = ((y3 - y2) / (x3 - x2) - slope) / (x3 - x1);
    return line + x1 * x2 * (curveBefore - x0 * (curveAfter - curveBefore) / (x3 - x0));
  }
}
