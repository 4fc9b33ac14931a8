package org.undula.ridge.rrp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.undula.Job;

/**
 * Joins zones into ridges. Each frame proposes its most energetic zones, in order of frequency, as
 * parts of the ridges. The proposals are taken from the most frequent on, splines are fitted
 * through them, and the best splines that do not cross are kept.
 */
final class RidgeAssembly {
  private static final int MOST_ROUNDS = 20;

  /**
   * After this many proposals they are tried in growing batches, or long records would cost their
   * length squared.
   */
  private static final int SINGLE_PROPOSALS = 16;

  /** A spline in fractional bins. */
  static final class Curve {
    final double[] bins;

    /** The sum of the strong peaks of the basins that the curve passes through. */
    double score;

    /** The number of frames that have such a peak. */
    int support;

    Curve(double[] bins) {
      this.bins = bins;
    }
  }

  private final Plane plane;
  private final Portions portions;
  private final Zones zones;
  private final RrpSettings settings;

  /** For each zone, the ridge that it starts. */
  private final int[] starts;

  private RidgeAssembly(Plane plane, Portions portions, Zones zones, RrpSettings settings) {
    this.plane = plane;
    this.portions = portions;
    this.zones = zones;
    this.settings = settings;
    starts = new int[portions.count()];
    Arrays.fill(starts, Portions.NONE);
  }

  /** Finds ridges, from low to high: {@code count} of them, or as many as any frame meets zones. */
  static List<Curve> detect(Plane plane, int count, RrpSettings settings, Job job) {
    Portions portions =
        new Portions(plane, settings.peakLevel(), 1 + 2 * settings.spreadBins(), job);
    Zones zones =
        new Zones(
            plane, portions, Basins.of(plane, portions, settings, job.part(0.1, 0.7)), settings);
    RidgeAssembly assembly = new RidgeAssembly(plane, portions, zones, settings);
    return assembly.assemble(assembly.proposals(count, job), job.part(0.7, 1));
  }

  private List<List<Integer>> proposals(int count, Job job) {
    Map<List<Integer>, Integer> frames = new LinkedHashMap<>();
    int longest = 1;
    for (int frame = 0; frame < plane.frames; frame++) {
      job.checkCancelled();
      List<Integer> proposal =
          zones.metBy(frame).stream()
              .limit(count)
              .sorted(Comparator.comparingInt(Zones.Meeting::bin))
              .map(Zones.Meeting::zone)
              .toList();
      if (proposal.size() > longest) {
        longest = proposal.size();
        frames.clear();
      }
      if (proposal.size() == longest) {
        frames.merge(proposal, 1, Integer::sum);
      }
    }
    return frames.entrySet().stream()
        .sorted(Map.Entry.<List<Integer>, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Curve> assemble(List<List<Integer>> proposals, Job job) {
    List<Curve> best = new ArrayList<>();
    int taken = 0;
    int untried = 0;
    for (int rank = 0; rank < proposals.size(); rank++) {
      job.progress((double) rank / proposals.size());
      if (take(proposals.get(rank))) {
        taken++;
        untried++;
      }
      if (untried > 0 && (untried * SINGLE_PROPOSALS >= taken || rank == proposals.size() - 1)) {
        untried = 0;
        keepBetter(
            best,
            IntStream.range(0, proposals.get(0).size())
                .mapToObj(ridge -> grow(ridge, job))
                .toList());
      }
    }
    return best;
  }

  /**
   * Adds a proposal's zones to those that start the ridges, unless it brings nothing or contradicts
   * an earlier one.
   */
  private boolean take(List<Integer> proposal) {
    boolean news = false;
    for (int ridge = 0; ridge < proposal.size(); ridge++) {
      int owner = starts[proposal.get(ridge)];
      if (owner != Portions.NONE && owner != ridge) {
        return false;
      }
      news |= owner == Portions.NONE;
    }
    for (int ridge = 0; ridge < proposal.size(); ridge++) {
      starts[proposal.get(ridge)] = ridge;
    }
    return news;
  }

  /**
   * Fits a spline to a ridge's zones and moves on to the zones that it crosses, until they stay the
   * same.
   */
  private Curve grow(int ridge, Job job) {
    BitSet members = new BitSet();
    IntStream.range(0, starts.length).filter(zone -> starts[zone] == ridge).forEach(members::set);
    for (int round = 1; ; round++) {
      job.checkCancelled();
      Curve curve = new Curve(fit(members));
      BitSet crossed = follow(curve, ridge);
      if (crossed.isEmpty() || crossed.equals(members) || round == MOST_ROUNDS) {
        return curve;
      }
      members = crossed;
    }
  }

  /**
   * The spline through each frame's largest strong peak within the zones. Every zone has such a
   * peak.
   */
  private double[] fit(BitSet members) {
    double[] positions = new double[plane.frames];
    double[] weights = new double[plane.frames];
    for (int frame = 0; frame < plane.frames; frame++) {
      for (Portions.Peak peak : portions.at(frame)) {
        if (peak.amplitude() > Math.max(settings.strongLevel(), weights[frame])
            && members.get(zones.of(peak.portion()))) {
          positions[frame] = peak.position();
          weights[frame] = peak.amplitude();
        }
      }
    }
    double mean = Arrays.stream(weights).filter(weight -> weight > 0).average().orElseThrow();
    Arrays.setAll(weights, frame -> weights[frame] / mean);
    return SmoothingSpline.fit(positions, weights, settings.smoothingFrames());
  }

  /**
   * Scores a curve, and returns the zones that it crosses, apart from those that start another
   * ridge.
   */
  private BitSet follow(Curve curve, int ridge) {
    BitSet crossed = new BitSet();
    for (int frame = 0; frame < plane.frames; frame++) {
      int portion = zones.basinAt(frame, curve.bins[frame]);
      if (portion == Portions.NONE
          || (starts[zones.of(portion)] != Portions.NONE && starts[zones.of(portion)] != ridge)) {
        continue;
      }
      crossed.set(zones.of(portion));
      for (Portions.Peak peak : portions.at(frame)) {
        if (peak.portion() == portion && peak.amplitude() > settings.strongLevel()) {
          curve.score += peak.amplitude();
          curve.support++;
        }
      }
    }
    return crossed;
  }

  /**
   * Takes all the better curves if that adds no crossing, and otherwise each one that adds none.
   */
  private static void keepBetter(List<Curve> best, List<Curve> fresh) {
    if (best.isEmpty()) {
      best.addAll(fresh);
      return;
    }
    List<Curve> better =
        IntStream.range(0, best.size())
            .mapToObj(i -> fresh.get(i).score > best.get(i).score ? fresh.get(i) : best.get(i))
            .toList();
    if (crossings(better) <= crossings(best)) {
      Collections.copy(best, better);
      return;
    }
    for (int ridge = 0; ridge < best.size(); ridge++) {
      int before = crossings(best);
      Curve old = best.set(ridge, better.get(ridge));
      if (crossings(best) > before) {
        best.set(ridge, old);
      }
    }
  }

  /** The number of times that a curve is not below the next one. */
  private static int crossings(List<Curve> curves) {
    int crossings = 0;
    for (int ridge = 1; ridge < curves.size(); ridge++) {
      double[] lower = curves.get(ridge - 1).bins;
      double[] upper = curves.get(ridge).bins;
      for (int frame = 0; frame < lower.length; frame++) {
        crossings += lower[frame] >= upper[frame] ? 1 : 0;
      }
    }
    return crossings;
  }
}
