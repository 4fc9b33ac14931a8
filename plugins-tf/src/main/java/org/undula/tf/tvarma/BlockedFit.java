package org.undula.tf.tvarma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;
import org.undula.report.Plain;
import org.undula.tf.layout.Block;
import org.undula.tf.layout.Grid;

/** Fits a signal of any length in independent, overlapping blocks that never span a gap. */
final class BlockedFit {
  private static final int MOST_AR = 12;
  private static final int MOST_MA = 6;
  private static final int SEGMENTS_FOR_ORDER = 3;
  private static final int SAMPLES_PER_COEFFICIENT = 8;

  /**
   * How to prepare and cut the signal.
   *
   * @param rateHz the rate at which the model runs, at most the signal's
   * @param cutoffHz the edge of the low-pass; half the model's rate for none
   * @param powerReach the half-width, in the model's samples, of each of two running means that
   *     give the local power
   */
  record Settings(double rateHz, double cutoffHz, int powerReach) {}

  /**
   * The model at each frame. All is NaN where there was nothing to fit, and the power is 0 where
   * the signal is constant.
   */
  static final class Frames {
    final double[][] coefficients;
    final double[] signalPower;
    final double[] errorPower;

    Frames(int count, int frames) {
      coefficients = new double[count][frames];
      signalPower = new double[frames];
      errorPower = new double[frames];
      Stream.concat(Arrays.stream(coefficients), Stream.of(signalPower, errorPower))
          .forEach(row -> Arrays.fill(row, Double.NaN));
    }
  }

  private final Signal signal;
  private final ArmaEstimator estimator;
  private final Settings settings;
  private final List<Segment> segments = new ArrayList<>();

  BlockedFit(Signal signal, ArmaEstimator estimator, Settings settings) {
    this.signal = signal;
    this.estimator = estimator;
    this.settings = settings;
    double ratio = settings.rateHz / signal.rateHz();
    for (Span stretch : signal.only().stretches()) {
      int size = (int) Resampler.size(stretch.size(), ratio);
      // With margins of a tenth, the paper's 1280 samples give blocks that advance by 1024.
      Block.cover(size, 10 * estimator.margin(), estimator.margin())
          .forEach(block -> segments.add(new Segment(stretch, ratio, block)));
    }
  }

  /**
   * The autoregressive order with the least criterion (Guo et al. 2019, eq. 9), without a moving
   * average.
   */
  int chooseAr(Job job) {
    return choose(1, MOST_AR, order -> order, order -> 0, job);
  }

  /** The moving-average order with the least criterion. */
  int chooseMa(int ar, Job job) {
    return choose(0, MOST_MA, order -> ar, order -> order, job);
  }

  /** Fits every block, and reads the model off every {@code hop} samples of the signal. */
  Frames fit(int ar, int ma, int hop, Job job) {
    List<Segment> usable = usable(ar + ma, job);
    if (usable.size() < segments.size()) {
      job.warn(
          "Stretches between gaps that last under "
              + Plain.value(leastSamples(ar + ma) / settings.rateHz, "s")
              + " are too short for the TV-ARMA model, and are left blank.");
    }
    int count = signal.time().every(hop).size();
    job.requireMemory(16.0 * (ar + ma + 2) * count, "The TV-ARMA coefficients", "Raise hop");
    Frames frames = new Frames(ar + ma, count);
    job.forEach(usable.size(), i -> fit(usable.get(i), ar, ma, hop, frames, job));
    return frames;
  }

  private void fit(Segment segment, int ar, int ma, int hop, Frames frames, Job job) {
    Span kept = Grid.framesOn(segment.kept(), hop);
    double[] samples = read(segment);
    double variance = standardise(samples);
    if (variance == 0) {
      Arrays.fill(frames.signalPower, kept.from(), kept.to(), 0);
      Arrays.fill(frames.errorPower, kept.from(), kept.to(), 0);
      return;
    }
    ArmaFit fit = estimator.fit(samples, ar, ma, job);
    double[] power = Arrays.stream(samples).map(x -> x * x).toArray();
    power =
        Statistics.runningMean(
            Statistics.runningMean(power, settings.powerReach), settings.powerReach);
    double errorVariance = fit.errorVariance(Math.max(ar, ma));
    for (int frame = kept.from(); frame < kept.to(); frame++) {
      int index = segment.indexOf(frame * hop);
      for (int r = 0; r < fit.tracks.length; r++) {
        frames.coefficients[r][frame] = fit.tracks[r][index];
      }
      frames.signalPower[frame] = variance * power[index];
      frames.errorPower[frame] = variance * errorVariance;
    }
  }

  private int choose(int lowest, int highest, IntUnaryOperator ar, IntUnaryOperator ma, Job job) {
    IntUnaryOperator size = order -> ar.applyAsInt(order) + ma.applyAsInt(order);
    int longest =
        usable(size.applyAsInt(lowest), job).stream()
            .mapToInt(segment -> segment.block().fitted().size())
            .max()
            .orElseThrow();
    int[] orders =
        IntStream.rangeClosed(lowest, highest)
            .filter(order -> leastSamples(size.applyAsInt(order)) <= longest)
            .toArray();
    int top = orders[orders.length - 1];
    List<double[]> trials = strongest(usable(size.applyAsInt(top), job), job);
    // Every order is judged on the same samples, after a recursive fit has had time to start.
    int firstRow = 2 * size.applyAsInt(top);
    double[] criteria = new double[orders.length];
    job.forEach(
        orders.length,
        i -> {
          for (double[] samples : trials) {
            double variance =
                estimator
                    .fit(samples, ar.applyAsInt(orders[i]), ma.applyAsInt(orders[i]), job)
                    .errorVariance(firstRow);
            criteria[i] +=
                Math.log(Math.max(variance, ForwardSelection.EXACT))
                    + size.applyAsInt(orders[i]) * Math.log(samples.length) / samples.length;
          }
        });
    return orders[
        IntStream.range(0, orders.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> criteria[i]))
            .orElseThrow()];
  }

  /** The standardised samples of the few segments with the most energy. */
  private List<double[]> strongest(List<Segment> candidates, Job job) {
    double[] energies = new double[candidates.size()];
    job.silent()
        .forEach(
            energies.length,
            i -> energies[i] = Arrays.stream(read(candidates.get(i))).map(x -> x * x).sum());
    List<double[]> strongest =
        IntStream.range(0, energies.length)
            .filter(i -> energies[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -energies[i]))
            .limit(SEGMENTS_FOR_ORDER)
            .map(i -> read(candidates.get(i)))
            .toList();
    strongest.forEach(BlockedFit::standardise);
    return strongest;
  }

  /**
   * The segments that are long enough for so many coefficients, once it is clear that they can be
   * fitted.
   */
  private List<Segment> usable(int coefficients, Job job) {
    int least = leastSamples(coefficients);
    String needed =
        "A TV-ARMA model with "
            + coefficients
            + " coefficients needs "
            + Units.time(least / settings.rateHz);
    if (10 * estimator.margin() < least) {
      throw new UndulaException(needed + " in each block. Raise scale, or lower ar and ma.");
    }
    List<Segment> usable =
        segments.stream().filter(segment -> segment.block().fitted().size() >= least).toList();
    int longest =
        usable.stream()
            .mapToInt(segment -> segment.block().fitted().size())
            .max()
            .orElseThrow(
                () ->
                    new UndulaException(
                        needed
                            + " without a gap, and the signal is too short for that. Give a longer signal, or lower ar and ma."));
    double reading = 2.0 * Double.BYTES * longest * signal.rateHz() / settings.rateHz;
    job.requireMemory(
        (estimator.bytes(longest, coefficients) + reading) * Math.min(job.threads(), usable.size()),
        "The TV-ARMA fit",
        "Lower scale, terms or forgetting");
    return usable;
  }

  private static int leastSamples(int coefficients) {
    return SAMPLES_PER_COEFFICIENT * coefficients;
  }

  private double[] read(Segment segment) {
    return segment.read(signal.only(), Math.min(0.5, settings.cutoffHz / settings.rateHz));
  }

  /** Scales samples of zero mean to unit variance, and returns the variance that they had. */
  private static double standardise(double[] samples) {
    double variance = Arrays.stream(samples).map(x -> x * x).average().orElseThrow();
    double deviation = Math.sqrt(variance);
    Arrays.setAll(samples, k -> samples[k] / deviation);
    return variance;
  }
}
