package org.undula.tf.bmflc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.tf.layout.Baseline;
import org.undula.tf.layout.Block;
import org.undula.tf.layout.Grid;

/**
 * Solves a signal of any length in independent, overlapping blocks, and gathers the oscillation at
 * each frequency.
 */
final class BlockedTracks {
  // At a step of 0.5 Hz, blocks of 30 s that drop 4 s at each inner edge.
  private static final int BLOCK_BEATS = 15;
  private static final int MARGIN_BEATS = 2;

  /**
   * The grid of the result.
   *
   * @param beatLength the samples in which neighbouring frequencies drift one cycle apart
   * @param hop the samples between frames
   */
  record Settings(FrequencyAxis axis, int beatLength, int hop) {}

  private record Outcome(boolean converged, double signalEnergy, double residualEnergy) {}

  /** The analytic signal of each frequency, by bin and frame. */
  final float[][] real;

  final float[][] imaginary;

  /** The sum of all oscillations at each sample; NaN where the signal is missing. */
  final double[] fit;

  private final Signal signal;
  private final Settings settings;
  private final Outcome[] outcomes;

  BlockedTracks(Signal signal, TrackSolver solver, Settings settings, Job job) {
    this.signal = signal;
    this.settings = settings;
    int bins = settings.axis.size();
    int frames = signal.time().every(settings.hop).size();
    int length = (int) Math.min(signal.size(), (long) BLOCK_BEATS * settings.beatLength);
    List<Block> blocks = Block.cover(signal.size(), length, MARGIN_BEATS * settings.beatLength);
    double work = solver.bytes(length, 2 * bins) + 2.0 * Double.BYTES * bins * length;
    job.requireMemory(
        work * Math.min(job.threads(), blocks.size()),
        "The BMFLC fit",
        "Raise step, narrow the band, or resample the signal to a lower rate");
    // The rows are copied once, into the TFR.
    job.requireMemory(
        4.0 * Float.BYTES * bins * frames + 3.0 * Double.BYTES * signal.size(),
        "The BMFLC result",
        "Raise hop, or crop the signal");
    real = new float[bins][frames];
    imaginary = new float[bins][frames];
    fit = new double[signal.size()];
    outcomes = new Outcome[blocks.size()];
    job.forEach(blocks.size(), i -> outcomes[i] = solve(blocks.get(i), solver, job));
  }

  int blocks() {
    return outcomes.length;
  }

  /** The number of blocks in which the solver reached its iteration limit. */
  long unconverged() {
    return Arrays.stream(outcomes).filter(outcome -> !outcome.converged).count();
  }

  /** The share of the signal's variance that the fit accounts for; 1 for a constant. */
  double explained() {
    double whole = Arrays.stream(outcomes).mapToDouble(Outcome::signalEnergy).sum();
    return whole == 0
        ? 1
        : 1 - Arrays.stream(outcomes).mapToDouble(Outcome::residualEnergy).sum() / whole;
  }

  private Outcome solve(Block block, TrackSolver solver, Job job) {
    int first = block.fitted().from();
    double[] values = Baseline.remove(signal.only().toArray(first, block.fitted().to()));
    Combiner combiner =
        new Combiner(
            values, signal.time().seconds(first), signal.rateHz(), settings.axis.toArray());
    TrackSolver.Solution solution = solver.solve(combiner, job);
    double[] residual = new double[values.length];
    combiner.residual(solution.tracks, IntStream.range(0, combiner.size()).toArray(), residual);
    double signalEnergy = 0;
    double residualEnergy = 0;
    for (int n = block.kept().from() - first; n < block.kept().to() - first; n++) {
      fit[first + n] = values[n] - residual[n];
      signalEnergy += combiner.samples[n] * combiner.samples[n];
      residualEnergy += residual[n] * residual[n];
    }
    Span frames = Grid.framesOn(block.kept(), settings.hop);
    int bins = real.length;
    for (int bin = 0; bin < bins; bin++) {
      for (int frame = frames.from(); frame < frames.to(); frame++) {
        int n = frame * settings.hop - first;
        double a = solution.tracks[bin][n];
        double b = solution.tracks[bins + bin][n];
        real[bin][frame] = (float) (a * combiner.waves[bin][n] + b * combiner.waves[bins + bin][n]);
        imaginary[bin][frame] =
            (float) (b * combiner.waves[bin][n] - a * combiner.waves[bins + bin][n]);
      }
    }
    return new Outcome(solution.converged, signalEnergy, residualEnergy);
  }
}
