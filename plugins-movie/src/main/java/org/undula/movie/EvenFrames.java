package org.undula.movie;

import java.util.Arrays;
import org.undula.UndulaException;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;

/** Frames that were taken at uneven times, interpolated at even ones. */
final class EvenFrames implements Movie.Frames {
  /** A longer interval, in usual ones, is a gap. */
  private static final double LONGEST_BRIDGED = 3.5;

  /** A time this near to a frame's, in intervals, takes the frame as it is. */
  private static final double SAME = 0.02;

  private static final int MOST_SLOTS_PER_FRAME = 20;

  private final Movie.Frames taken;
  private final int width;
  private final double[] seconds;
  private final TimeAxis time;

  EvenFrames(Movie.Frames taken, int width, double[] times) {
    this.taken = taken;
    this.width = width;
    seconds = Arrays.stream(times).map(each -> each - times[0]).toArray();
    double[] steps = new double[seconds.length - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = seconds[i + 1] - seconds[i];
      if (!(steps[i] > 0 && Double.isFinite(steps[i]))) {
        throw new UndulaException(
            "The time does not rise from frame "
                + (i + 1)
                + " to the next. Correct the times, or give --rate.");
      }
    }
    double median = Statistics.median(steps);
    double usual =
        Arrays.stream(steps).filter(step -> step < 1.5 * median).average().orElse(median);
    double slots = Math.rint(seconds[steps.length] / usual);
    if (!(slots >= 1 && slots <= (double) MOST_SLOTS_PER_FRAME * seconds.length)) {
      throw new UndulaException(
          "The frames' times jump so far that nearly all of the movie would be missing. Analyse its parts one by one.");
    }
    time = new TimeAxis(0, slots / seconds[steps.length], (int) slots + 1);
  }

  TimeAxis time() {
    return time;
  }

  int taken() {
    return seconds.length;
  }

  int nearest(int frame) {
    int before = before(frame);
    return time.seconds(frame) - seconds[before] <= seconds[before + 1] - time.seconds(frame)
        ? before
        : before + 1;
  }

  private int before(int frame) {
    int found = Arrays.binarySearch(seconds, time.seconds(frame));
    return Math.min(seconds.length - 2, found >= 0 ? found : -found - 2);
  }

  @Override
  public void read(int channel, int frame, int firstRow, int rows, float[] into) {
    int before = before(frame);
    double interval = seconds[before + 1] - seconds[before];
    boolean gap = interval * time.rateHz() > LONGEST_BRIDGED;
    if (Math.abs(seconds[nearest(frame)] - time.seconds(frame)) * time.rateHz()
        < (gap ? 0.5 : SAME)) {
      taken.read(channel, nearest(frame), firstRow, rows, into);
    } else if (gap) {
      Arrays.fill(into, 0, rows * width, Float.NaN);
    } else {
      float share = (float) ((time.seconds(frame) - seconds[before]) / interval);
      float[] next = new float[rows * width];
      taken.read(channel, before, firstRow, rows, into);
      taken.read(channel, before + 1, firstRow, rows, next);
      for (int i = 0; i < next.length; i++) {
        into[i] += share * (next[i] - into[i]);
      }
    }
  }
}
