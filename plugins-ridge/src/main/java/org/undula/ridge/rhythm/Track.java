package org.undula.ridge.rhythm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.undula.data.Span;

/** One oscillation: chains that follow on each other, with pauses between them. */
final class Track {
  /** A break of up to this many window deviations is a fade, and is bridged. */
  private static final double FADE_SPREADS = 3;

  /** A sweep is expected to go on through a break of up to this many deviations. */
  private static final double SWEEP_SPREADS = 8;

  /** A chain joins if it begins within this many of its widths from where it is expected. */
  private static final double NEAR_WIDTHS = 2;

  private final NavigableMap<Integer, Chain> chains = new TreeMap<>();
  private double score;

  Track(Chain chain) {
    add(chain);
  }

  void add(Chain chain) {
    chains.put(chain.first().frame(), chain);
    score = Math.max(score, chain.score());
  }

  /** Returns the score of the best chain. */
  double score() {
    return score;
  }

  /** Returns the frames from its start to its end. */
  Span span() {
    return new Span(chains.firstKey(), chains.lastEntry().getValue().last().frame() + 1);
  }

  Collection<Chain> chains() {
    return chains.values();
  }

  List<Peak> peaks() {
    return chains.values().stream().flatMap(chain -> chain.peaks.stream()).toList();
  }

  /**
   * Returns how badly a chain continues this track: at most 1 if it fits, and infinite if they
   * sound at the same time.
   *
   * @param pause whether any break is allowed, or only a fade
   */
  double misfit(Chain chain, boolean pause) {
    double misfit = Double.POSITIVE_INFINITY;
    Map.Entry<Integer, Chain> before = chains.floorEntry(chain.first().frame());
    Map.Entry<Integer, Chain> after = chains.higherEntry(chain.first().frame());
    List<List<Chain>> joints = new ArrayList<>();
    if (before != null) {
      joints.add(List.of(before.getValue(), chain));
    }
    if (after != null) {
      joints.add(List.of(chain, after.getValue()));
    }
    for (List<Chain> joint : joints) {
      Peak end = joint.get(0).last();
      Peak start = joint.get(1).first();
      double frames = start.frame() - end.frame();
      double spreads = frames / end.spread();
      if (spreads < -2 || joint.get(1).last().frame() <= end.frame()) {
        return Double.POSITIVE_INFINITY;
      }
      double step = start.hz() - end.hz();
      double swept =
          spreads > SWEEP_SPREADS
              ? 0
              : frames * (joint.get(0).slope(true) + joint.get(1).slope(false)) / 2;
      if (pause || spreads <= FADE_SPREADS) {
        misfit =
            Math.min(
                misfit,
                Math.min(Math.abs(step), Math.abs(step - swept))
                    / (NEAR_WIDTHS * Math.max(end.widthHz(), start.widthHz())));
      }
    }
    return misfit;
  }

  /** Returns a quantity of the peaks at every frame, with NaN where the oscillation is absent. */
  double[] series(int frames, ToDoubleFunction<Peak> value) {
    double[] series = new double[frames];
    Arrays.fill(series, Double.NaN);
    Peak end = null;
    for (Chain chain : chains.values()) {
      Peak start = chain.first();
      if (end != null && start.frame() - end.frame() <= FADE_SPREADS * start.spread()) {
        for (int frame = end.frame() + 1; frame < start.frame(); frame++) {
          double share = (frame - end.frame()) / (double) (start.frame() - end.frame());
          series[frame] =
              (1 - share) * value.applyAsDouble(end) + share * value.applyAsDouble(start);
        }
      }
      chain.peaks.forEach(peak -> series[peak.frame()] = value.applyAsDouble(peak));
      end = chain.last();
    }
    return series;
  }

  /**
   * Gathers chains into tracks. A significant chain joins a track that it continues, or starts one.
   * A weaker chain may only prolong a track across a fade.
   */
  static List<Track> gather(List<Chain> significant, List<Chain> weaker) {
    List<Track> tracks = joined(significant.stream().map(Track::new).toList());
    NavigableMap<Integer, List<Chain>> byEnds = new TreeMap<>();
    for (Chain chain : weaker) {
      Stream.of(chain.first(), chain.last())
          .forEach(end -> byEnds.computeIfAbsent(end.frame(), any -> new ArrayList<>()).add(chain));
    }
    Set<Chain> taken = new HashSet<>();
    tracks.forEach(
        track -> List.copyOf(track.chains()).forEach(chain -> track.prolong(chain, byEnds, taken)));
    return joined(tracks);
  }

  /**
   * In the order of time, a sweep that is broken in many places is followed from piece to piece.
   */
  private static List<Track> joined(List<Track> pieces) {
    List<Track> tracks = new ArrayList<>();
    for (Track piece :
        pieces.stream().sorted(Comparator.comparingInt(each -> each.chains.firstKey())).toList()) {
      ToDoubleFunction<Track> misfit =
          track ->
              piece.chains().stream()
                  .mapToDouble(chain -> track.misfit(chain, true))
                  .reduce(
                      (one, other) ->
                          Double.isInfinite(one + other)
                              ? Double.POSITIVE_INFINITY
                              : Math.min(one, other))
                  .orElseThrow();
      tracks.stream()
          .filter(track -> misfit.applyAsDouble(track) <= 1)
          .min(Comparator.comparingDouble(misfit))
          .ifPresentOrElse(track -> piece.chains().forEach(track::add), () -> tracks.add(piece));
    }
    return tracks;
  }

  /** Takes those chains of another track that lie in this one's pauses. */
  void fillFrom(Track other) {
    other.chains().stream()
        .filter(chain -> Double.isFinite(misfit(chain, true)))
        .toList()
        .forEach(this::add);
  }

  private void prolong(Chain added, NavigableMap<Integer, List<Chain>> byEnds, Set<Chain> taken) {
    Deque<Peak> ends = new ArrayDeque<>(List.of(added.first(), added.last()));
    while (!ends.isEmpty()) {
      Peak end = ends.pop();
      int reach = (int) Math.ceil(2 * FADE_SPREADS * end.spread());
      for (List<Chain> near :
          byEnds.subMap(end.frame() - reach, true, end.frame() + reach, true).values()) {
        for (Chain chain : near) {
          if (!taken.contains(chain) && misfit(chain, false) <= 1) {
            add(chain);
            taken.add(chain);
            ends.addAll(List.of(chain.first(), chain.last()));
          }
        }
      }
    }
  }
}
