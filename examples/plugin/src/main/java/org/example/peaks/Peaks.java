package org.example.peaks;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.DataNames;

/**
 * A type of data that Undula does not know. Like all data, it is immutable.
 *
 * @param seconds the time of each peak, in order
 * @param heights each peak's value
 * @param unit the unit of the heights
 */
@DataNames.Called("peaks")
public record Peaks(List<Double> seconds, List<Double> heights, String unit) implements Data {
  /** Copies the lists. */
  public Peaks {
    seconds = List.copyOf(seconds);
    heights = List.copyOf(heights);
  }

  /** Returns the median time from a peak to the next, or NaN with fewer than two peaks. */
  public double intervalSeconds() {
    double[] intervals =
        IntStream.range(1, seconds.size())
            .mapToDouble(i -> seconds.get(i) - seconds.get(i - 1))
            .toArray();
    return intervals.length == 0 ? Double.NaN : Channel.of("interval", "s", intervals).median();
  }
}
