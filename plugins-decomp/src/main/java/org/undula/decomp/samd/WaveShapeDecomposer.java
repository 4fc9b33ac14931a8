package org.undula.decomp.samd;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.Words;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.decomp.stretch.Stretches;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.operator.Decomposer;

/**
 * What {@code samd} and {@code samd-mhrd} have in common: the model of a mode, and its description.
 */
public abstract class WaveShapeDecomposer extends Decomposer {
  /**
   * A mode with less than this share of the unexplained energy is doubtful. One that is fitted to
   * white noise reaches a share of about 0.1.
   */
  private static final double FAINT = 0.2;

  private static final double SMOOTH_CYCLES = 2;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Harmonics",
      style = INTEGER_OR_AUTO,
      min = "1",
      max = "200",
      description =
          "The harmonics of each wave shape, the fundamental included. Auto: chosen for each mode by the criterion.")
  private String harmonics = AUTO;

  @Parameter(
      label = "Order criterion",
      choices = {"wang", "gcv"},
      description =
          "How the number of harmonics is chosen: Wang's criterion, or generalised cross-validation, which tends to keep more.")
  private String criterion = "wang";

  @Parameter(
      label = "Degree of shape change",
      min = "0",
      max = "3",
      description =
          "The degree of the polynomial by which each harmonic's phase may drift over the record. 0 keeps the wave shape fixed.")
  private int degree = 2;

  @Parameter(
      label = "Fastest change (cycles)",
      style = NUMBER_OR_AUTO,
      min = "1",
      description =
          "The fewest cycles over which amplitude and phase may bend; noise stiffens them further by itself. Auto: 2, or beat by beat where the signal shows each beat's own time, as an ECG does.")
  private String cycles = AUTO;

  @Parameter(
      label = "Phase from",
      choices = {"harmonics", "fundamental"},
      description =
          "Whether amplitude and phase are fitted to all harmonics together, or taken from the fundamental as in the paper.")
  private String phase = "harmonics";

  @Parameter(type = ItemIO.OUTPUT, description = "Each mode's wave shape over one cycle.")
  private Table shapes;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The frequency, amplitude and phase of each harmonic.")
  private Table coefficients;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  WaveShapeDecomposer() {}

  final Signal signal() {
    return signal;
  }

  final ShapeSettings settings() {
    OptionalInt order = number("harmonics").stream().mapToInt(count -> (int) count).findFirst();
    return new ShapeSettings(
        order,
        HarmonicOrder.valueOf(criterion.toUpperCase(Locale.ROOT)),
        degree,
        number("cycles").orElse(SMOOTH_CYCLES),
        phase.equals("harmonics"),
        phase.equals("harmonics") && number("cycles").isEmpty());
  }

  /** Starts the fit of a number of modes, if memory allows. */
  final Mixture mixture(int modes, Job job) {
    Stretches.of(signal.only());
    double bytes =
        8.0 * signal.size() * (Mixture.WORKSPACE + modes * Mixture.WORKSPACE_PER_MODE)
            + ModeReport.bytes(signal.size(), modes);
    job.requireMemory(
        bytes,
        "Fitting wave shapes to " + signal.size() + " samples",
        "Crop or resample the signal");
    return new Mixture(signal.only());
  }

  /** Sets the tables and the figure, and returns the components. */
  final Components describe(ModeReport report, Optional<Panel> image) {
    Components components = report.components();
    shapes = report.waveShapes();
    coefficients = report.harmonics();
    figure = report.figure(components, image);
    return components;
  }

  static boolean isFaint(ModeFit mode, Mixture mixture) {
    return Arrays.stream(mode.values()).map(v -> v * v).sum() < FAINT * mixture.misfit();
  }

  /** Warns where a fit is not what the settings asked for, or rests on too little. */
  final void review(Mixture mixture, Job job) {
    for (ModeFit mode : mixture.modes()) {
      String which =
          "The mode near " + Words.number(mode.track().median() * signal.rateHz()) + " Hz";
      if (mode.harmonics().size() < settings().harmonics().orElse(0)) {
        job.warn(
            which
                + " has only "
                + mode.harmonics().size()
                + " harmonics below half the sample rate.");
      }
      if (mode.isBeatwise()) {
        job.note(which + " is fitted beat by beat. For a smooth phase, set cycles=2.");
      }
      if (isFaint(mode, mixture)) {
        job.warn(
            which
                + " is far weaker than what remains unexplained, and may be noise. Ask for fewer modes, or narrow the band.");
      }
      if (mode.track().median() * signal.size() < 4) {
        job.warn(
            which
                + " has fewer than four cycles, too few to tell its wave shape from a trend. Raise fmin, or give a longer signal.");
      }
    }
  }
}
