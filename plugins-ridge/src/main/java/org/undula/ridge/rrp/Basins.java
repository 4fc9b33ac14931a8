package org.undula.ridge.rrp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.Job;

/** Gives each cell above the noise to the ridge portion towards which its energy lies. */
final class Basins {
  private static final int UNKNOWN = -2;
  private static final int MOST_LINE_CHECKS = 16;

  private final Plane plane;
  private final Portions portions;
  private final int voteFrames;
  private final double voteBins;
  private final int[] votes;

  private Basins(Plane plane, Portions portions, RrpSettings settings) {
    this.plane = plane;
    this.portions = portions;
    // The published 11 by 11 cells, in units of the window at the published grid.
    voteFrames = (int) Math.max(1, Math.round(0.15 * settings.spreadFrames()));
    voteBins = Math.max(1.5, settings.spreadBins());
    votes = new int[portions.count()];
  }

  /**
   * Returns each cell's portion, or {@link Portions#NONE}. Only portions with a strong peak have
   * cells.
   */
  static int[] of(Plane plane, Portions portions, RrpSettings settings, Job job) {
    Basins basins = new Basins(plane, portions, settings);
    int[] attracted = basins.attract(settings.peakLevel(), job.part(0, 0.6));
    boolean[] relevant = new boolean[portions.count()];
    for (int frame = 0; frame < plane.frames; frame++) {
      for (Portions.Peak peak : portions.at(frame)) {
        relevant[peak.portion()] |=
            peak.amplitude() > settings.strongLevel()
                && attracted[frame * plane.bins + peak.bin()] == peak.portion();
      }
    }
    int[] kept = new int[attracted.length];
    job.part(0.6, 1)
        .forEach(
            plane.frames,
            frame -> {
              for (int bin = 0, cell = frame * plane.bins; bin < plane.bins; bin++, cell++) {
                int portion = attracted[cell];
                kept[cell] =
                    portion != Portions.NONE
                            && relevant[portion]
                            && basins.staysInside(attracted, frame, bin)
                        ? portion
                        : Portions.NONE;
              }
            });
    return kept;
  }

  private int[] attract(double least, Job job) {
    int[] attracted = new int[plane.amplitude.length];
    // Many cells share a target, so each target is voted on once.
    int[] winners = new int[attracted.length];
    Arrays.fill(attracted, Portions.NONE);
    Arrays.fill(winners, UNKNOWN);
    for (int frame = 0; frame < plane.frames; frame++) {
      job.progress((double) frame / plane.frames);
      for (int bin = 0, cell = frame * plane.bins; bin < plane.bins; bin++, cell++) {
        int target = plane.amplitude[cell] > least ? along(frame, bin, 1) : -1;
        if (target >= 0) {
          if (winners[target] == UNKNOWN) {
            winners[target] = vote(target / plane.bins, target % plane.bins);
          }
          attracted[cell] = winners[target];
        }
      }
    }
    return attracted;
  }

  /**
   * The cell at a share of the way from a cell to the centre of its energy, or -1 outside the band.
   */
  private int along(int frame, int bin, double share) {
    int cell = frame * plane.bins + bin;
    double toFrame =
        Math.max(0, Math.min(plane.frames - 1, Math.rint(frame + share * plane.frameOffset[cell])));
    double toBin = Math.rint(bin + share * plane.binOffset[cell]);
    return toBin >= 0 && toBin < plane.bins ? (int) (toFrame * plane.bins + toBin) : -1;
  }

  /** The portion with the most peaks around a cell. */
  private int vote(int frame, int bin) {
    List<Portions.Peak> near = new ArrayList<>();
    for (int other = Math.max(0, frame - voteFrames);
        other <= Math.min(plane.frames - 1, frame + voteFrames);
        other++) {
      List<Portions.Peak> peaks = portions.at(other);
      for (int i = Portions.firstFrom(peaks, bin - voteBins);
          i < peaks.size() && peaks.get(i).position() <= bin + voteBins;
          i++) {
        near.add(peaks.get(i));
      }
    }
    int winner = Portions.NONE;
    for (Portions.Peak peak : near) {
      votes[peak.portion()]++;
      if (winner == Portions.NONE || votes[peak.portion()] > votes[winner]) {
        winner = peak.portion();
      }
    }
    near.forEach(peak -> votes[peak.portion()] = 0);
    return winner;
  }

  /**
   * Whether the straight line from a cell to the centre of its energy keeps to the cell's basin.
   */
  private boolean staysInside(int[] attracted, int frame, int bin) {
    int cell = frame * plane.bins + bin;
    int checks =
        (int)
            Math.min(
                MOST_LINE_CHECKS,
                Math.max(Math.abs(plane.frameOffset[cell]), Math.abs(plane.binOffset[cell])));
    for (int check = 1; check <= checks; check++) {
      if (attracted[along(frame, bin, (double) check / checks)] != attracted[cell]) {
        return false;
      }
    }
    return true;
  }
}
