package org.undula.decomp.samd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.decomp.beat.BeatFinder;
import org.undula.decomp.beat.Waves;

/** A signal as a slow trend plus modes, each of which is fitted to what the others leave. */
final class Mixture {
  /** Doubles of work space for each sample, and for each sample and mode. */
  static final int WORKSPACE = 20;

  static final int WORKSPACE_PER_MODE = 4;

  /** Knots this many of the longest periods apart cannot follow any mode. */
  private static final double TREND_PERIODS = 2;

  /** Knots this many beat periods apart cannot follow the beat with a neighbouring mode. */
  private static final double BEAT_PERIODS = 1.25;

  private static final int FIRST_ROUNDS = 2;

  /** A fit beat by beat is tried if the misfit is this share of the mode, and must cut it so. */
  private static final double WORTH_TRYING = 0.02;

  private static final double BEATWISE_MISFIT = 0.6;

  static final int FEWEST_BEATS = 6;
  private static final int FEWEST_SAMPLES_A_BEAT = 16;

  private final boolean[] missing;
  private final double[] centred;
  private final List<ModeFit> modes = new ArrayList<>();
  private double[] trend;

  Mixture(Channel channel) {
    double[] samples = channel.toArray();
    double mean = channel.mean();
    missing = new boolean[samples.length];
    centred = new double[samples.length];
    for (int n = 0; n < samples.length; n++) {
      missing[n] = Double.isNaN(samples[n]);
      centred[n] = missing[n] ? 0 : samples[n] - mean;
    }
    trend = new double[samples.length];
  }

  /** The modes, in the order in which they were added. */
  List<ModeFit> modes() {
    return modes;
  }

  /**
   * Fits a mode anew along a track: mode {@code index}, or one more if that is the number of modes.
   */
  void fit(int index, Track track, ShapeSettings settings, List<Track> neighbours, Job job) {
    double closest =
        neighbours.stream()
            .mapToDouble(track::distanceTo)
            .filter(d -> d > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    refitTrend(Stream.concat(neighbours.stream(), Stream.of(track)));
    place(index, new ModeFit(without(index), track, settings, BEAT_PERIODS / closest), job);
  }

  /** As {@link #fit}, with a phase that passes through the given beats. */
  void fitBeats(int index, double[] positions, ShapeSettings settings, Job job) {
    BeatCarrier beats = new BeatCarrier(positions, centred.length);
    Track track = beats.track(isolated(index));
    refitTrend(Stream.concat(tracksExcept(index).stream(), Stream.of(track)));
    place(index, new ModeFit(beats, track, settings), job);
  }

  /**
   * Fits a smooth mode again beat by beat, and keeps that if it leaves far less. It has two more
   * unknowns a cycle, which take a little of any noise.
   */
  void tryBeats(int index, ShapeSettings settings, Job job) {
    ModeFit smooth = modes.get(index);
    double misfit = misfit();
    if (!settings.beatwise()
        || smooth.isBeatwise()
        || smooth.track().median() * FEWEST_SAMPLES_A_BEAT > 1
        || misfit < WORTH_TRYING * Waves.energy(smooth.values())) {
      return;
    }
    double[] positions =
        new BeatFinder(isolated(index)).near(Waves.turns(smooth.carrier().phase), job).positions();
    if (positions.length < FEWEST_BEATS
        || IntStream.range(0, missing.length)
            .anyMatch(n -> !missing[n] && !smooth.track().isPresent(n))) {
      return;
    }
    double[] smoothTrend = trend;
    fitBeats(index, positions, settings, job);
    if (!(misfit() < BEATWISE_MISFIT * misfit)) {
      modes.set(index, smooth);
      trend = smoothTrend;
    }
  }

  private void place(int index, ModeFit mode, Job job) {
    if (index == modes.size()) {
      modes.add(mode);
    } else {
      modes.set(index, mode);
    }
    for (int round = 0; round < FIRST_ROUNDS; round++) {
      improve(index, job);
    }
  }

  /** Improves one mode and the trend. */
  void improve(int index, Job job) {
    modes.get(index).improve(without(index), job);
    refitTrend(modes.stream().map(ModeFit::track));
  }

  /** Puts an earlier fit back. */
  void restore(int index, ModeFit earlier) {
    modes.set(index, earlier);
    refitTrend(modes.stream().map(ModeFit::track));
  }

  /** The tracks of all modes but one. */
  List<Track> tracksExcept(int index) {
    return IntStream.range(0, modes.size())
        .filter(i -> i != index)
        .mapToObj(i -> modes.get(i).track())
        .toList();
  }

  /** The energy that the modes and the trend leave unexplained. */
  double misfit() {
    return Arrays.stream(without(-1)).map(v -> v * v).sum();
  }

  /**
   * The signal without its mean and all modes but one, NaN in gaps. The trend stays: it may hide a
   * slower mode.
   */
  double[] isolated(int index) {
    double[] rest = without(index);
    Arrays.setAll(rest, n -> missing[n] ? Double.NaN : rest[n] + trend[n]);
    return rest;
  }

  private double[] without(int index) {
    double[] rest = ModeFit.difference(centred, trend);
    for (int i = 0; i < modes.size(); i++) {
      rest = i == index ? rest : ModeFit.difference(rest, modes.get(i).values());
    }
    return rest;
  }

  private void refitTrend(Stream<Track> tracks) {
    double slowest = tracks.mapToDouble(track -> track.quantile(0.05)).min().orElseThrow();
    SmoothCurve curve = new SmoothCurve(centred.length, TREND_PERIODS / slowest, 2);
    double[] present = new double[centred.length];
    Arrays.setAll(present, n -> missing[n] ? 0 : 1);
    double[] weight = new CauchyWeights(n -> !missing[n]).lenient(without(-1));
    trend = new double[centred.length];
    curve.refit(present, without(-1), weight);
    Arrays.setAll(trend, n -> present[n] * curve.values()[n]);
  }
}
