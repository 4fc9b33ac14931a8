package org.undula.tf.process;

import java.util.List;
import java.util.function.IntPredicate;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

/** The cone of influence: the cells whose window reaches an end of the signal or a gap. */
public final class Cone {
  private static final double DEVIATIONS = 2;

  private final Tfr tfr;

  /** The seconds from each frame to the nearest end or gap. */
  private final float[] clearance;

  /**
   * Finds the ends and gaps of a TFR, from its source if it has one, which also knows gaps too
   * short to hold a frame.
   */
  public Cone(Tfr tfr, Job job) {
    this(
        tfr,
        tfr.source().map(Signal::time).orElse(tfr.time()),
        tfr.source().map(Signal::stretches).orElseGet(() -> presentFrames(tfr, job)),
        job);
  }

  /** Takes the stretches between ends and gaps, counted on the given times. */
  public Cone(Tfr tfr, TimeAxis time, List<Span> stretches, Job job) {
    this.tfr = tfr;
    job.requireMemory(5.0 * tfr.frames(), "The cone of influence", "Raise the transform's hop");
    this.clearance = new float[tfr.frames()];
    for (Span stretch : stretches) {
      double start = time.seconds(stretch.from() - 0.5);
      double end = time.seconds(stretch.to() - 0.5);
      for (int frame = tfr.time().nearest(start); frame <= tfr.time().nearest(end); frame++) {
        double seconds = tfr.time().seconds(frame);
        clearance[frame] =
            (float) Math.max(clearance[frame], Math.min(seconds - start, end - seconds));
      }
    }
  }

  /**
   * Returns the test of whether a frame lies outside the cone at one bin. No missing frame does.
   */
  public IntPredicate clearAt(int bin) {
    double reach = DEVIATIONS * tfr.timeSpreadSeconds(bin);
    return frame -> clearance[frame] >= reach;
  }

  private static List<Span> presentFrames(Tfr tfr, Job job) {
    boolean[] present = new boolean[tfr.frames()];
    tfr.forEachBlock(
        job,
        block -> {
          for (int frame = 0; frame < block.frames(); frame++) {
            present[block.firstFrame() + frame] = !block.isMissing(frame);
          }
        });
    return Span.where(present.length, frame -> present[frame]);
  }
}
