package org.undula.gait.episode;

import java.util.ArrayList;
import java.util.List;
import org.undula.data.Span;

/** Joins runs of frames. */
public final class EpisodeRuns {
  private EpisodeRuns() {}

  /**
   * Returns the runs, which must be in order, with those joined that lie at most {@code frames}
   * apart.
   */
  public static List<Span> merged(List<Span> runs, double frames) {
    List<Span> merged = new ArrayList<>();
    for (Span run : runs) {
      int last = merged.size() - 1;
      if (last >= 0 && run.from() - merged.get(last).to() <= frames + 1e-6) {
        merged.set(last, new Span(merged.get(last).from(), run.to()));
      } else {
        merged.add(run);
      }
    }
    return merged;
  }
}
