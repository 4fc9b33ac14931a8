package org.undula.ridge.harmonic;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.operator.Operator;
import org.undula.operator.RidgeDetector;
import org.undula.report.Plain;
import org.undula.ridge.path.CellCosts;
import org.undula.ridge.path.Grid;

/** Finds a fundamental and its harmonics together. */
@Plugin(
    type = RidgeDetector.class,
    name = "mhrd",
    label = "Multiple-harmonic ridges",
    menuPath = RidgeDetector.MENU + "Find Harmonic Ridges...",
    headless = true,
    description =
        "Follows a fundamental and its harmonics together, so that a weak fundamental is held by its strong multiples. fmin and fmax bound the fundamental; the TFR should reach up to its harmonics.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Su, Liu, Sheu and Wu (2023), Ridge detection for nonstationary multicomponent signals with time-varying wave-shape functions and its applications"))
public final class MhrdOperator extends RidgeDetector {
  /** The paper's 0.2 Hz, in spreads of its window. */
  private static final double TOLERANCE_SPREADS = 0.84;

  @Parameter(
      label = "Known fundamental",
      required = false,
      persist = false,
      style = NAMED_ONLY,
      description =
          "Ridges whose first is the fundamental, such as that of an ECG. Only the harmonics are then sought.")
  private @Nullable Ridges fundamental;

  @Parameter(
      label = "Harmonics",
      min = "1",
      max = "64",
      description =
          "How many, counting the fundamental. With many more than the signal has, half the true frequency can win; then narrow the band.")
  private int harmonics = 3;

  @Parameter(
      label = "Search",
      choices = {"whole", "tracking"},
      description =
          "The best path through the whole record, or one that starts on the strongest mode and stays with it. Use tracking when there are several modes.")
  private String search = "whole";

  @Parameter(
      label = "Smoothness",
      min = "0",
      max = "1000000",
      description = "The penalty on changes of frequency (the paper's lambda), scaled to the grid.")
  private double penalty = 2;

  @Parameter(
      label = "Smoothness lost per harmonic",
      style = NUMBER_OR_AUTO,
      min = "0",
      max = "1",
      description =
          "The share of the penalty that each higher harmonic sheds. Automatic: 0.1, or less to keep half for the last.")
  private String delta = AUTO;

  @Parameter(
      label = "Coupling",
      min = "0",
      max = "1000000",
      description =
          "How hard a harmonic is pulled to its multiple of the fundamental (the paper's mu).")
  private double coupling = 0.3;

  @Parameter(
      label = "Weight of the fundamental",
      min = "0",
      max = "100",
      description =
          "How much the fundamental's own strength counts against a harmonic's 1. Just above 1, a lone tone is taken for a fundamental. Use about 5 where the fundamental is known to be strong, which guards against finding half of it.")
  private double emphasis = 1.05;

  @Parameter(
      label = "Tolerance (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "How far the second harmonic may stray from twice the fundamental; higher ones in proportion. Automatic: from the window.")
  private String tolerance = AUTO;

  @Parameter(
      label = "Relative limit",
      style = POSITIVE,
      max = "0.5",
      description =
          "The most that any harmonic may stray, as a share of the fundamental (the paper's beta).")
  private double beta = 0.5;

  @Parameter(
      label = "Tuning",
      choices = {"none", "renyi"},
      description =
          "renyi tries 25 pairs of penalty and beta, and keeps the one that leaves the most noise-like remainder. In heavy noise it favours loose curves.")
  private String tuning = "none";

  @Parameter(
      label = "Finer than the bins",
      description =
          "Whether to place frequencies between bins, and to pool the fundamental's from all harmonics by their power.")
  private boolean refine = true;

  /** For SciJava. */
  public MhrdOperator() {}

  @Override
  protected void check() {
    super.check();
    if (number("delta").orElse(0) * (harmonics - 1) >= 1) {
      throw new UndulaException(
          "delta leaves harmonic "
              + harmonics
              + " no penalty. Keep it below "
              + Words.number(1.0 / (harmonics - 1))
              + ".");
    }
  }

  @Override
  protected Ridges detect(Tfr input, Job job) {
    FrequencyAxis axis = input.frequency();
    double[] knownHz =
        fundamental == null
            ? new double[0]
            : fundamental.frequencyAt(fundamental.get(0), input.time());
    int[] known =
        Arrays.stream(knownHz)
            .mapToInt(
                hz ->
                    hz >= axis.hz(-0.5) && hz <= axis.hz(axis.size() - 0.5) ? axis.nearest(hz) : -1)
            .toArray();
    Span candidates = fundamental == null ? searchedBand(input) : bandOf(known);
    Span band = comb(input, candidates, new RenyiTuning.Choice(penalty, 0.5)).band();
    job.requireMemory(
        CellCosts.bytes(input, band),
        "The harmonic search",
        "Raise the transform's hop, lower its nfft or fmax");
    CellCosts cells = new CellCosts(input, band, List.of(), job.part(0, 0.2));
    double decline = numberOr("delta", () -> Math.min(0.1, 0.5 / harmonics));
    // On a grid coarser than the paper's, rounding alone moves harmonics off their places, so the
    // pull is not made stronger.
    double pull =
        coupling * Math.min(1, Math.pow(Grid.relativeBinWidth(input, candidates.from()), 2));
    BiFunction<RenyiTuning.Choice, Job, int[][]> solver =
        (choice, part) -> {
          Comb comb = comb(input, candidates, choice);
          var solution =
              new HarmonicSearch(
                  input,
                  cells,
                  comb,
                  new HarmonicSearch.Weights(
                      Grid.stepPenalty(input, candidates, choice.penalty()),
                      decline,
                      pull,
                      emphasis));
          return withoutOffAxis(
              comb,
              known.length > 0
                  ? solution.around(known, part)
                  : solution.solve(search.equals("tracking"), part));
        };
    boolean tuned = tuning.equals("renyi");
    RenyiTuning.Choice choice =
        tuned
            ? RenyiTuning.choose(input, solver, job.part(0.2, 0.85))
            : new RenyiTuning.Choice(penalty, beta);
    recordUsed("penalty", choice.penalty());
    recordUsed("beta", choice.beta());
    int[][] paths = solver.apply(choice, job.part(tuned ? 0.85 : 0.2, 0.95));
    if (!tuned
        && input.frequencySpreadHz(candidates.from())
            == input.frequencySpreadHz(candidates.to() - 1)) {
      numberOr("tolerance", () -> TOLERANCE_SPREADS * input.frequencySpreadHz(candidates.from()));
    }
    if (cells.isEmpty()) {
      job.warn("The band holds nothing, so the ridges are blank.");
      Arrays.stream(paths).forEach(path -> Arrays.fill(path, -1));
    } else if (IntStream.range(0, input.frames())
        .anyMatch(frame -> paths[0][frame] >= 0 && paths[harmonics - 1][frame] < 0)) {
      job.note(
          "Harmonics above " + Plain.frequency(axis.maxHz()) + ", where the TFR ends, are blank.");
    }
    Ridges found = HarmonicReadout.ridges(input, paths, knownHz, refine, job.silent());
    if (fundamental == null) {
      warnIfHarmonic(input, found.get(0).frequency(), job);
    }
    return found;
  }

  private static void warnIfHarmonic(Tfr tfr, Channel hz, Job job) {
    int divisor = Subharmonics.divisor(tfr, hz.toArray());
    if (divisor > 1) {
      double trueHz = hz.median() / divisor;
      job.warn(
          "Lines also run between these harmonics, so the true fundamental is probably 1/"
              + divisor
              + " of the one found, near "
              + Plain.frequency(trueHz)
              + ". To follow it, set mhrd's fmax between that and twice that.");
    }
  }

  private Span searchedBand(Tfr tfr) {
    double highHz = fmaxOr(tfr.frequency()::maxHz);
    // Closer than two spreads, harmonics merge into one ridge that they would all claim.
    double resolvedHz = tfr.hasWindow() ? Math.min(highHz, 2 * tfr.frequencySpreadHz(0)) : 0;
    return tfr.frequency()
        .band(fminOr(() -> Math.max(resolvedHz, Grid.aboveOffset(tfr, highHz))), highHz);
  }

  private static Span bandOf(int[] known) {
    int lowest =
        Arrays.stream(known)
            .filter(bin -> bin >= 0)
            .min()
            .orElseThrow(
                () ->
                    new UndulaException(
                        "The known fundamental lies outside the TFR's times or frequencies. Take both from one recording, and widen the transform's band."));
    return new Span(lowest, Arrays.stream(known).max().orElseThrow() + 1);
  }

  private Comb comb(Tfr tfr, Span candidates, RenyiTuning.Choice choice) {
    OptionalDouble given = number("tolerance");
    boolean unlimited = tuning.equals("renyi");
    return new Comb(
        tfr.frequency(),
        candidates,
        harmonics,
        bin ->
            given.orElse(
                unlimited
                    ? Double.POSITIVE_INFINITY
                    : TOLERANCE_SPREADS * tfr.frequencySpreadHz(bin)),
        choice.beta());
  }

  private static int[][] withoutOffAxis(Comb comb, int[][] paths) {
    for (int k = 2; k <= paths.length; k++) {
      for (int frame = 0; frame < paths[0].length; frame++) {
        if (paths[0][frame] < 0 || !comb.isOnAxis(k, paths[0][frame])) {
          paths[k - 1][frame] = -1;
        }
      }
    }
    return paths;
  }
}
