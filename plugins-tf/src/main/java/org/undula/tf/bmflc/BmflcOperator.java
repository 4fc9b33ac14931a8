package org.undula.tf.bmflc;

import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.Takes;
import org.undula.operator.Transform;
import org.undula.report.Plain;
import org.undula.tf.layout.Grid;

/** The amplitudes of a fixed set of sinusoids over time, and the signal that they add up to. */
@Plugin(
    type = Transform.class,
    name = "bmflc",
    label = "Fourier linear combiner (BMFLC)",
    description =
        "Fits the signal, sample by sample, with sinusoids on a fixed grid of frequencies, and gives their amplitudes. "
            + "It has no window, so tones that start, stop or lie close together stay sharp; it suits tremor and other band-limited signals. "
            + "Filter out anything strong outside the band first. The fitted signal is the component 'fit'.",
    menuPath = Transform.MENU + "Fourier Linear Combiner (BMFLC)...",
    headless = true,
    attrs =
        @Attr(name = Operator.CITATION, value = "Wang and Veluvolu (2017), Sensors 17(6), 1386"))
@Takes(Intake.ONE_CHANNEL)
public final class BmflcOperator extends Transform {
  private static final int LEAST_BINS = 25;
  private static final Penalties NOISY = new Penalties(0.01, 0.05);
  private static final Penalties CLEAN = new Penalties(0.005, 0.01);

  // The paper's variances, 0.001 over 0.01, taken to hold at 100 Hz with its step of 0.5 Hz.
  private static final double PAPER_DRIFT = 0.1;
  private static final double PAPER_BEAT_SAMPLES = 200;

  @Parameter(
      label = "Method",
      choices = {"sparse", "kalman"},
      description =
          "sparse uses few frequencies and few changes, which gives the sharpest map but slightly low amplitudes. kalman is a smoother that fits closely and can be reconstructed from, but spreads a tone over its neighbours.")
  private String method = "sparse";

  @Parameter(
      label = "Frequency step (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "The spacing of the grid. A tone between two frequencies is shared by both. auto is a round number that gives 25 to 60 frequencies, or fewer in a short record.")
  private String step = AUTO;

  @Parameter(
      label = "Hop (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time between frames; the fit uses every sample regardless. auto is one sample, and more in a long record.")
  private String hop = AUTO;

  @Parameter(
      label = "Preset",
      choices = {"noisy", "clean"},
      description =
          "sparse: noisy has the paper's penalties, 0.01 and 0.05. clean has 0.005 and 0.01, which fit more closely but let noise into the map.")
  private String preset = "noisy";

  @Parameter(
      label = "Sparsity",
      style = POSITIVE_OR_AUTO,
      max = "1",
      description =
          "sparse: the penalty on amplitude, as a share of the one that leaves nothing. auto follows the preset.")
  private String sparsity = AUTO;

  @Parameter(
      label = "Steadiness",
      style = POSITIVE_OR_AUTO,
      max = "1",
      description =
          "sparse: the penalty on change, as a share of the one that allows none. auto follows the preset.")
  private String steadiness = AUTO;

  @Parameter(
      label = "Align phases",
      description =
          "sparse: shifts each sinusoid to the signal's phase, so that the result does not depend on when the recording started. The paper does not.")
  private boolean align = true;

  @Parameter(
      label = "Solver",
      choices = {"proximal", "admm"},
      description = "sparse: both seek the same optimum. admm is the paper's, and far slower.")
  private String solver = "proximal";

  @Parameter(
      label = "Most iterations",
      min = "1",
      description = "sparse: the limit for each block. Reaching it gives a warning.")
  private int iterations = 10_000;

  @Parameter(
      label = "Tolerance",
      style = POSITIVE + ",format:0.0000000",
      stepSize = "0.0001",
      max = "0.1",
      description =
          "sparse: the solver stops when its residual is this share of the largest sample. ")
  private double tolerance = 1e-4;

  @Parameter(
      label = "Drift",
      style = POSITIVE_OR_AUTO,
      max = "1000000",
      description =
          "kalman: the variance of an amplitude's change per sample, over that of the noise. Less is smoother. auto is 0.1 at 100 Hz with a step of 0.5 Hz, and acts alike on other grids.")
  private String drift = AUTO;

  @Parameter(type = ItemIO.OUTPUT, description = "The sum of all oscillations, and the residue.")
  private Components fit;

  /** For SciJava. */
  public BmflcOperator() {}

  @Override
  protected Tfr transform(Signal input, Job job) {
    String unit = input.only().unit();
    double seconds = input.time().durationSeconds();
    double highHz =
        fmaxBelowNyquist(
            job, () -> Math.max(2 * number("fmin").orElse(0), OccupiedBand.topHz(input, job)));
    double givenLowHz = number("fmin").orElse(0);
    double stepHz =
        numberOr(
            "step",
            () ->
                Grid.roundStep(
                    Math.max(
                        2.5 / seconds,
                        (highHz > givenLowHz ? highHz - givenLowHz : highHz) / LEAST_BINS)));
    if (stepHz > input.rateHz() / 4) {
      throw new UndulaException(
          number("step").isPresent()
              ? "step must be at most "
                  + Units.frequency(input.rateHz() / 4)
                  + ", a quarter of the sample rate. Lower it."
              : "A signal of "
                  + input.size()
                  + " samples is too short for BMFLC. Give a longer one.");
    }
    if (stepHz * seconds < 1 - 1e-9) {
      job.warn(
          "Frequencies "
              + Plain.frequency(stepHz)
              + " apart can only be told apart in "
              + Plain.value(1 / stepHz, "s")
              + ", and the signal is shorter. Raise step.");
    }
    FrequencyAxis axis = Grid.frequencies(fminOr(() -> Math.min(stepHz, highHz)), highHz, stepHz);
    int hopSamples =
        Grid.samples(
            input.time(),
            numberOr(
                "hop", () -> Grid.hopSeconds(input.time(), 1 / input.rateHz(), 1 / (8 * stepHz))));
    recordUsed("hop", hopSamples / input.rateHz());

    int beatLength = Grid.samples(input.time(), 1 / stepHz);
    TrackSolver model =
        method.equals("sparse")
            ? sparseModel(beatLength, axis.size())
            : new KalmanSmoother(
                numberOr(
                    "drift",
                    () -> PAPER_DRIFT * Math.pow(PAPER_BEAT_SAMPLES * stepHz / input.rateHz(), 2)));
    BlockedTracks tracks =
        new BlockedTracks(
            input, model, new BlockedTracks.Settings(axis, beatLength, hopSamples), job);
    warnOfPoorFit(tracks, job);
    fit = Components.withResidue(input, List.of(Channel.of("fit", unit, tracks.fit)));
    // There is no window, but a tone's peak is one bin wide, as under one of this deviation.
    TfrBuilder builder =
        Tfr.builder(input.time().every(hopSamples), axis)
            .name(method.equals("sparse") ? "Sparse BMFLC" : "BMFLC Kalman smoother")
            .complex()
            .squeezed()
            .unit(unit)
            .source(input)
            .timeSpread(hz -> 1 / (Math.PI * stepHz));
    // The sparse model shrinks every amplitude on purpose, so its cells do not give the signal
    // back.
    return (method.equals("sparse") ? builder : builder.synthesisWeights(hz -> 1))
        .fromRows(tracks.real, tracks.imaginary);
  }

  private TrackSolver sparseModel(int beatLength, int frequencies) {
    Penalties defaults = preset.equals("clean") ? CLEAN : NOISY;
    Penalties shares =
        new Penalties(
            numberOr("sparsity", defaults::size), numberOr("steadiness", defaults::change));
    boolean admm = solver.equals("admm");

    // The number of frequencies is the curvature of the data term, and so a balanced weight for
    // ADMM.
    return new SparseModel(
        shares,
        beatLength,
        align,
        penalties ->
            admm
                ? new AdmmSolver(penalties, frequencies, iterations, tolerance)
                : new ProximalSolver(penalties, iterations, tolerance));
  }

  private void warnOfPoorFit(BlockedTracks tracks, Job job) {
    if (tracks.unconverged() > 0) {
      job.warn(
          "The "
              + solver
              + " solver of bmflc stopped after "
              + iterations
              + " iterations without converging"
              + (tracks.blocks() > 1
                  ? " in " + tracks.unconverged() + " of " + tracks.blocks() + " blocks"
                  : "")
              + ", so the map is approximate. Raise iterations or tolerance.");
    }
    if (tracks.explained() < 0.5) {
      job.warn(
          "The BMFLC fit accounts for only "
              + Math.max(0, Math.round(100 * tracks.explained()))
              + "% of the signal's variance. The rest is noise, spikes or outside the band, and can hide weak tones: widen the band, or filter the signal first.");
    }
  }
}
