package org.undula.figure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;

/**
 * Shrinks a TFR along time, in one pass over its blocks and in bounded memory. Each new frame holds
 * every bin's largest value within a run of frames, so that brief events and thin ridges stay
 * visible, and lies in the middle of that run. It is missing only if the whole run is. Values that
 * are no magnitudes ({@link Quantity#OTHER}) are taken from the run's middle frame.
 */
public final class Overview {
  /** The cells that a standard overview may have, which take 32 MB. */
  private static final int MAX_CELLS = 1 << 23;

  /** The frames of a standard overview, once the TFR has to be shrunk at all. */
  private static final int MAX_FRAMES = 1 << 14;

  /** Lets every file and figure of a TFR that is computed on demand share one pass. */
  private static final Map<Tfr, Tfr> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

  private Overview() {}

  /**
   * Returns the values of a TFR in memory, shrunk if they would take more than 32 MB. It is kept as
   * long as the TFR is.
   */
  public static Tfr of(Tfr tfr, Job job) {
    Tfr overview = KNOWN.get(tfr);
    if (overview == null) {
      int fitting = Math.max(1, MAX_CELLS / tfr.bins());
      overview = of(tfr, tfr.frames() <= fitting ? fitting : Math.min(fitting, MAX_FRAMES), job);
      KNOWN.put(tfr, overview);
    }
    return overview;
  }

  /** Returns the values of a TFR in memory, in at most so many frames. */
  public static Tfr of(Tfr tfr, int maxFrames, Job job) {
    int run = (tfr.frames() - 1) / maxFrames + 1;
    TimeAxis every = tfr.time().every(run);
    float[][] rows = new float[tfr.bins()][every.size()];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, Float.NaN));
    job.forEach(
        tfr.blockCount(),
        () -> new float[Math.min(tfr.frames(), tfr.blockFrames())],
        (values, index) -> {
          TfrBlock block = tfr.block(index);
          for (int bin = 0; bin < rows.length; bin++) {
            block.readValues(bin, values, 0);
            synchronized (rows[bin]) {
              if (tfr.quantity() == Quantity.OTHER) {
                pick(values, block, run, tfr.frames(), rows[bin]);
              } else {
                pool(values, block, run, rows[bin]);
              }
            }
          }
        });
    TimeAxis time = new TimeAxis(tfr.time().seconds((run - 1) / 2.0), every.rateHz(), every.size());
    FrequencyAxis frequency = tfr.frequency();
    TfrBuilder builder =
        Tfr.builder(time, frequency).name(tfr.name()).real(tfr.quantity()).unit(tfr.unit());
    if (tfr.hasWindow()) {
      double[] spreads =
          IntStream.range(0, tfr.bins()).mapToDouble(tfr::timeSpreadSeconds).toArray();
      builder.timeSpread(hz -> spreads[frequency.nearest(hz)]);
    }
    return (tfr.isSqueezed() ? builder.squeezed() : builder).fromRows(rows);
  }

  private static void pool(float[] values, TfrBlock block, int run, float[] row) {
    for (int frame = 0; frame < block.frames(); ) {
      int column = (block.firstFrame() + frame) / run;
      int end = (int) Math.min(block.frames(), (column + 1L) * run - block.firstFrame());
      float largest = row[column];
      for (; frame < end; frame++) {
        if (values[frame] > largest || Float.isNaN(largest)) {
          largest = values[frame];
        }
      }
      row[column] = largest;
    }
  }

  private static void pick(float[] values, TfrBlock block, int run, int frames, float[] row) {
    for (int frame = 0; frame < block.frames(); frame++) {
      int position = block.firstFrame() + frame;
      int column = position / run;
      if (position == Math.min(frames - 1, (long) column * run + run / 2)) {
        row[column] = values[frame];
      }
    }
  }
}
