package org.undula.io.read.clock;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Samples;
import org.undula.read.SampleStore;

/**
 * Puts rows in the order of their times. A file that runs from new to old is reversed, a missing
 * time is taken from its neighbours, and a lone row out of order is left out. Anything worse is
 * refused.
 */
final class RowOrder {
  private final int rows;
  private final boolean reversed;
  private final BitSet dropped = new BitSet();
  private final IntFunction<String> place;
  private final SampleStore store;
  private final List<String> warnings = new ArrayList<>();
  private final Samples times;

  RowOrder(Samples stamps, IntFunction<String> place, SampleStore store) {
    this.place = place;
    this.store = store;
    rows = stamps.size();
    Cursor raw = new Cursor(stamps);
    int rises = 0;
    int falls = 0;
    int missing = 0;
    double last = Double.NaN;
    for (int i = 0; i < rows; i++) {
      double time = raw.at(i);
      rises += time > last ? 1 : 0;
      falls += time < last ? 1 : 0;
      if (Double.isNaN(time)) {
        missing++;
      } else {
        last = time;
      }
    }
    if (rises + falls == 0) {
      throw UndulaException.of(
          "The time never advances from "
              + place.apply(0)
              + " on, so it gives no sample rate. Give one with ",
          Remedy.RATE,
          ".");
    }
    reversed = falls > 20L * rises;
    if (reversed) {
      warnings.add("The rows run from the newest to the oldest, and were reversed.");
    }
    Samples ordered = reversed ? new Reversed(stamps) : stamps;
    if (missing > 0) {
      ordered = completed(new Cursor(ordered), missing);
    }
    if ((reversed ? rises : falls) > 0) {
      dropStrays(new Cursor(ordered));
    }
    times = kept(ordered);
  }

  /** Returns the times, which are all present and never fall. */
  Samples times() {
    return times;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns a column's values in the order of {@link #times}. */
  Samples apply(Samples column) {
    return kept(reversed ? new Reversed(column) : column);
  }

  /** Names the place in the file of one of {@link #times}. */
  String placeOf(int index) {
    int row = index;
    for (int skipped = dropped.nextSetBit(0);
        skipped >= 0 && skipped <= row;
        skipped = dropped.nextSetBit(skipped + 1)) {
      row++;
    }
    return placeOfRow(row);
  }

  private String placeOfRow(int row) {
    return place.apply(reversed ? rows - 1 - row : row);
  }

  private Samples completed(Cursor stamps, int missing) {
    SampleStore.Series result = store.newSeries();
    int previous = -1;
    double previousTime = Double.NaN;
    int firstMissing = -1;
    for (int i = 0; i < rows; i++) {
      double time = stamps.at(i);
      if (Double.isNaN(time)) {
        firstMissing = firstMissing < 0 ? i : firstMissing;
        continue;
      }
      if (previous < 0) {
        dropped.set(0, i);
      }
      for (int k = previous + 1; k < i; k++) {
        result.add(previousTime + (time - previousTime) * (k - previous) / (i - previous));
      }
      result.add(time);
      previous = i;
      previousTime = time;
    }
    dropped.set(previous + 1, rows);
    result.padTo(rows);
    warnings.add(
        "The time is missing in "
            + missing
            + (missing == 1 ? " row, at " : " rows, first at ")
            + placeOfRow(firstMissing)
            + ". Such rows are timed by their neighbours, or left out at either end of the file.");
    return result.finish();
  }

  private void dropStrays(Cursor stamps) {
    int end = dropped.previousClearBit(rows - 1) + 1;
    double last = Double.NEGATIVE_INFINITY;
    int strays = 0;
    int first = -1;
    for (int i = dropped.nextClearBit(0); i < end; i++) {
      double time = stamps.at(i);
      double next = i + 1 < end ? stamps.at(i + 1) : Double.POSITIVE_INFINITY;
      double afterNext = i + 2 < end ? stamps.at(i + 2) : Double.POSITIVE_INFINITY;
      boolean ahead = time > next && next >= last && time > afterNext;
      if (time >= last && !ahead) {
        last = time;
        continue;
      }
      first = first < 0 ? i : first;
      if (time < last && next < last && afterNext < last) {
        throw goesBack(i, last - time);
      }
      if (++strays > Math.max(2, rows / 20)) {
        throw goesBack(ahead ? i + 1 : i, ahead ? time - next : last - time);
      }
      dropped.set(i);
    }
    warnings.add(
        "The time is out of order in "
            + strays
            + (strays == 1 ? " row, at " : " rows, first at ")
            + placeOfRow(first)
            + ". Such rows are left out.");
  }

  private UndulaException goesBack(int row, double amount) {
    return new UndulaException(
        "The time goes back by "
            + Words.number(amount)
            + " at "
            + placeOfRow(row)
            + (Math.abs(amount - 3600) < 61 ? ", as when summer time ends" : "")
            + ". If it holds several series, name the column that tells them apart with --track-column, or split the file there. If it is one, give --rate to take the rows in the file's order.");
  }

  private Samples kept(Samples column) {
    if (dropped.isEmpty()) {
      return column;
    }
    Cursor values = new Cursor(column);
    SampleStore.Series result = store.newSeries();
    for (int i = dropped.nextClearBit(0); i < rows; i = dropped.nextClearBit(i + 1)) {
      result.add(values.at(i));
    }
    return result.finish();
  }

  private record Reversed(Samples source) implements Samples {
    @Override
    public int size() {
      return source.size();
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      source.read(size() - from - count, into, offset, count);
      for (int low = offset, high = offset + count - 1; low < high; low++, high--) {
        double swap = into[low];
        into[low] = into[high];
        into[high] = swap;
      }
    }
  }
}
