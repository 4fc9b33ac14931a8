package org.undula.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Cone;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;

/**
 * Says how sure each stretch of a ridge is. The confidence is 1/2 where the power along the ridge,
 * over a few windows, is a little above the most that a search through noise gathers.
 */
public final class Confidence {
  /**
   * The strongest of n noise cells has the mean power ln n + 0.6, and a ridge must beat it by this.
   */
  private static final double MARGIN = 2;

  /** Half that power then gives a confidence of 5%, and one and a half times as much gives 95%. */
  private static final double STEEPNESS = 6;

  /** A window reaches a strong stretch from so many deviations away. */
  private static final int LEAK_REACH = 3;

  /**
   * A shortened window keeps so many times the even power of the strong stretch nearby, so that a
   * rhythm of a fifth of its amplitude still counts.
   */
  private static final double RESERVE = 32;

  /** The power at a frame of a run, under the window times a scale. */
  private interface Probe {
    double power(int frame, Span run, double scale);
  }

  private Confidence() {}

  /**
   * Returns the ridges with their confidence, unless they bring one, and their edge marks. It warns
   * of each mode that is mostly doubtful.
   */
  public static Ridges of(Ridges ridges, Tfr tfr, Job job) {
    if (ridges.isEmpty()) {
      return ridges;
    }
    Optional<Cone> cone =
        Optional.of(tfr)
            .filter(cells -> cells.time().equals(ridges.time()))
            .map(cells -> new Cone(cells, job));
    if (ridges.list().stream().allMatch(ridge -> ridge.confidence().isPresent())) {
      Ridges marked =
          Ridges.of(
              ridges.time(),
              ridges.list().stream()
                  .map(ridge -> cone.map(ridge::withEdge).orElse(ridge))
                  .toList());
      marked.modes().forEach(mode -> warnIfDoubtful(mode, "", job));
      return marked;
    }
    Signal signal =
        tfr.source()
            .or(() -> tfr.making().map(Tfr.Making::signal))
            .filter(source -> source.channels().size() == 1)
            .orElse(null);
    DoubleSummaryStatistics range =
        ridges.list().stream()
            .flatMapToDouble(ridge -> Arrays.stream(ridge.frequency().toArray()))
            .filter(hz -> hz > 0)
            .summaryStatistics();
    Optional<Background> noise =
        signal == null
            ? Optional.empty()
            : Background.fit(
                signal.only(),
                signal.time(),
                Background.Model.MIXTURE,
                Math.min(range.getMin(), tfr.frequency().maxHz()) / 2,
                Math.max(range.getMax(), tfr.frequency().minHz()) * 2);
    double even = evenPower(tfr);
    List<Ridge> judged = new ArrayList<>();
    for (Ridge ridge : ridges) {
      double[] hz = ridge.frequency().toArray();
      PathPower path = new PathPower(tfr, ridges.time(), hz);
      Probe probe =
          (frame, run, scale) ->
              signal == null
                  ? path.inCells(frame)
                  : noise
                      .map(background -> path.inSignal(signal, background, frame, run, scale))
                      .orElse(0.0);
      Ridge sure =
          ridge.confidence().isPresent()
              ? ridge
              : ridge.withConfidence(
                  unlessEmpty(ridge, along(hz, path, ridges.time(), even, job, probe)));
      judged.add(cone.map(sure::withEdge).orElse(sure));
    }
    Ridges result = Ridges.of(ridges.time(), judged);
    if (signal != null && noise.isEmpty()) {
      job.warn(
          Background.obstacle(signal.only())
              + ", so it cannot hold a rhythm and the ridge means nothing. Check the channel and the crop.");
    } else {
      result
          .modes()
          .forEach(
              mode ->
                  warnIfDoubtful(
                      mode, " There may be no rhythm, which the step rhythms can test.", job));
    }
    return result;
  }

  /**
   * Returns the power, in multiples of the noise, at which a ridge in a TFR has the confidence 1/2.
   */
  public static double evenPower(Tfr tfr) {
    double choices =
        IntStream.range(0, tfr.bins())
            .mapToDouble(
                bin -> Math.min(1, tfr.frequency().widthHz(bin) / (2 * tfr.frequencySpreadHz(bin))))
            .sum();
    return Math.log(Math.max(10, choices)) + MARGIN;
  }

  /** Returns the confidence of a ridge whose power is a multiple of the {@link #evenPower}. */
  public static double ofShare(double share) {
    return 1 / (1 + Math.exp(STEEPNESS * (1 - share)));
  }

  /** What a mask has taken out of the TFR is still in the signal, but the ridge has not seen it. */
  private static double[] unlessEmpty(Ridge ridge, double[] confidence) {
    double[] amplitude = ridge.amplitude().toArray();
    Arrays.setAll(confidence, frame -> amplitude[frame] == 0 ? 0 : confidence[frame]);
    return confidence;
  }

  /** Measures once in each window deviation, smooths, and joins the values by lines. */
  private static double[] along(
      double[] hz, PathPower path, TimeAxis time, double even, Job job, Probe probe) {
    double[] confidence = hz.clone();
    for (Span run : Span.where(hz.length, frame -> !Double.isNaN(hz[frame]))) {
      int last = run.to() - 1;
      int[] frames =
          IntStream.concat(
                  IntStream.iterate(
                      run.from(),
                      frame -> frame < last,
                      frame ->
                          frame
                              + (int)
                                  Math.max(
                                      1, Math.min(hz.length, path.spread(frame) * time.rateHz()))),
                  IntStream.of(last))
              .toArray();
      double[] powers = new double[frames.length];
      job.silent().forEach(frames.length, i -> powers[i] = probe.power(frames[i], run, 1));
      // A strong stretch must not lend its certainty to the noise beside it, neither through the
      // smoothing nor through the tails of a long window.
      double[] capped = Arrays.stream(powers).map(power -> Math.min(2 * even, power)).toArray();
      double[] means = Statistics.runningMean(Statistics.runningMean(capped, 1), 1);
      double[] sure = new double[frames.length];
      for (int i = 0; i < frames.length; i++) {
        double nearby = strongestNear(powers, i);
        double scale = Math.max(path.shortest(frames[i]), RESERVE * even / nearby);
        boolean mayBeBorrowed = scale < 1 && powers[i] < nearby / 2;
        double own = mayBeBorrowed ? probe.power(frames[i], run, scale) : means[i];
        sure[i] = ofShare(Math.min(means[i], own) / even);
      }
      confidence[last] = sure[frames.length - 1];
      for (int i = 0; i + 1 < frames.length; i++) {
        for (int frame = frames[i]; frame < frames[i + 1]; frame++) {
          confidence[frame] =
              sure[i] + (sure[i + 1] - sure[i]) * (frame - frames[i]) / (frames[i + 1] - frames[i]);
        }
      }
    }
    return confidence;
  }

  private static double strongestNear(double[] powers, int at) {
    return Arrays.stream(
            powers, Math.max(0, at - LEAK_REACH), Math.min(powers.length, at + LEAK_REACH + 1))
        .max()
        .orElseThrow();
  }

  /** A mode is sure wherever one of its harmonics is. */
  private static void warnIfDoubtful(List<Ridge> mode, String advice, Job job) {
    List<double[]> values =
        mode.stream().map(ridge -> ridge.confidence().orElseThrow().toArray()).toList();
    int present = 0;
    int doubtful = 0;
    for (int frame = 0; frame < values.get(0).length; frame++) {
      double best = -1;
      for (double[] harmonic : values) {
        best = harmonic[frame] > best ? harmonic[frame] : best;
      }
      present += best >= 0 ? 1 : 0;
      doubtful += best >= 0 && best < Ridge.DOUBTFUL ? 1 : 0;
    }
    if (2 * doubtful > present) {
      job.warn(
          mode.get(0).name()
              + " is doubtful: for most of its time it stands no higher than a path through noise would."
              + advice);
    }
  }
}
