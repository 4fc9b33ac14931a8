package org.undula.validation.beats;

import java.util.Arrays;
import org.undula.Result;

/** Compares found beats with reference ones. */
final class Marks {
  /** Stricter than the 150 ms that is usual for adults, and usual for a fetus. */
  static final double TOLERANCE_SECONDS = 0.05;

  private Marks() {}

  static double[] times(Result result, String table) {
    return result.table(table).column("time_s").toArray();
  }

  static double measure(Result result, String name) {
    return result.table("summary").column(name).number(0);
  }

  /** Twice the number of pairs within the tolerance, over the number of beats in both lists. */
  static double f1(double[] found, double[] reference) {
    int pairs = 0;
    int next = 0;
    for (double time : reference) {
      while (next < found.length && found[next] < time - TOLERANCE_SECONDS) {
        next++;
      }
      if (next < found.length && found[next] <= time + TOLERANCE_SECONDS) {
        pairs++;
        next++;
      }
    }
    return 2.0 * pairs / (found.length + reference.length);
  }

  static double[] before(double seconds, double[] times) {
    return Arrays.stream(times).filter(time -> time < seconds).toArray();
  }
}
