package org.undula.figure;

import java.util.List;

/**
 * One condition in a {@link Panel#superPlot} or a {@link Panel#polar} plot.
 *
 * @param low the lower end of the mean's interval, or NaN
 * @param remark words to go with it, such as a p value, or ""
 */
public record Dots(
    String name, List<Replicate> replicates, double mean, double low, double high, String remark) {
  /** The relative height of such a panel. */
  public static final double HEIGHT = 2.4;

  /** A dish or an animal. Those of one name in several conditions are joined by a line. */
  public record Replicate(String name, double mean, List<Double> members) {
    /** Copies the values. */
    public Replicate {
      members = List.copyOf(members);
    }
  }

  /** Copies the list. */
  public Dots {
    replicates = List.copyOf(replicates);
  }
}
