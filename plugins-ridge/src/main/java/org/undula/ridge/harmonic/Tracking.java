package org.undula.ridge.harmonic;

import org.undula.Job;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.ridge.path.CheapestPath;
import org.undula.ridge.path.Corridor;

/**
 * Follows a path a segment at a time, near where it last was (Algorithm 2 of the paper). Unlike the
 * best path through the whole record, it does not hop from a fading mode to a growing one. The
 * paper's 3 s, 1 s and 1 Hz go with a window that deviates by 0.5 s, and scale with it.
 */
final class Tracking {
  private static final double FIRST_SEGMENT_SPREADS = 6;
  private static final double SEGMENT_SPREADS = 2;
  private static final double REACH_SPREADS = Math.PI;

  private Tracking() {}

  static int[] follow(Tfr tfr, Corridor costs, double penalty, Job job) {
    Span band = costs.bins(0);
    int[] path = new int[tfr.frames()];
    int start = 0;
    while (start < path.length - 1 && Float.isNaN(tfr.value(start, 0))) {
      start++;
    }
    int done =
        Math.min(
            path.length,
            start + frames(tfr, (band.from() + band.to() - 1) / 2, FIRST_SEGMENT_SPREADS));
    System.arraycopy(
        CheapestPath.through(costs, new Span(0, done), penalty, job.silent()), 0, path, 0, done);
    while (done < path.length) {
      int last = path[done - 1];
      int segment = Math.min(path.length - done, frames(tfr, last, SEGMENT_SPREADS));
      int reach =
          (int)
              Math.max(
                  1,
                  Math.round(
                      REACH_SPREADS * tfr.frequencySpreadHz(last) / tfr.frequency().widthHz(last)));
      // Across a gap the mode may have gone anywhere.
      Span near =
          Float.isNaN(tfr.value(done - 1, 0))
              ? band
              : new Span(
                  Math.max(band.from(), last - reach), Math.min(band.to(), last + reach + 1));
      Span withLookAhead = new Span(done - 1, Math.min(path.length, done + 2 * segment));
      int[] found =
          CheapestPath.through(
              new Continuation(
                  costs,
                  done - 1,
                  near.equals(band) && Float.isNaN(tfr.value(done - 1, 0))
                      ? band
                      : new Span(last, last + 1),
                  near),
              withLookAhead,
              penalty,
              job.silent());
      System.arraycopy(found, 1, path, done, segment);
      done += segment;
      job.progress(done / (double) path.length);
    }
    return path;
  }

  private static int frames(Tfr tfr, int bin, double spreads) {
    return (int)
        Math.max(
            1,
            Math.min(
                tfr.frames(),
                Math.round(spreads * tfr.timeSpreadSeconds(bin) * tfr.time().rateHz())));
  }

  private record Continuation(Corridor whole, int firstFrame, Span first, Span near)
      implements Corridor {
    @Override
    public int width() {
      return near.size();
    }

    @Override
    public Span bins(int frame) {
      return frame == firstFrame ? first : near;
    }

    @Override
    public void costs(int frame, Span bins, float[] into) {
      whole.costs(frame, bins, into);
    }
  }
}
