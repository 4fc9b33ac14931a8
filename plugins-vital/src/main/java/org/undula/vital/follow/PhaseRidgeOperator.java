package org.undula.vital.follow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.operator.Operator;
import org.undula.operator.RidgeDetector;
import org.undula.vital.Smoothing;

/** Follows one rhythm, and reads its frequency from the phase. */
@Plugin(
    type = RidgeDetector.class,
    name = "phase-ridge",
    label = "Ridge refined by phase",
    menuPath = RidgeDetector.MENU + "Find a Ridge by Phase...",
    headless = true,
    description =
        "Follows one slowly wandering rhythm, also through stretches where it is hidden, and reads its frequency from the advance of the phase between frames, so that the bins do not limit it.",
    attrs = @Attr(name = Operator.CITATION, value = "Flanagan and Golden (1966), Phase vocoder"))
public final class PhaseRidgeOperator extends RidgeDetector {
  /**
   * The layer that is followed in place of the TFR, if it has one: power in multiples of a frame's
   * mean.
   */
  public static final String GUIDE = "guide";

  /** Frames closer than this many deviations of the window tell the path nothing new. */
  private static final double STEP_SPREADS = 0.7;

  /**
   * The power to which a cell's likelihood is raised, for each deviation of the window that passes.
   */
  private static final double EVIDENCE = 1.9;

  @Parameter(
      label = "Drift (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "How far the frequency typically wanders in one second; in four seconds, twice as far. Automatic: a peak's deviation in one deviation of the window.")
  private String drift = AUTO;

  @Parameter(
      label = "Smoothing (s)",
      min = "0",
      description =
          "The deviation of a mean over the frequency that favours strong frames and keeps the turns of the curve. 0 leaves the frequency as it is read.")
  private double smoothing = 0;

  @Parameter(
      label = "Causal",
      description =
          "Whether each frame's frequency comes from that frame and earlier ones only. It then cannot be smoothed.")
  private boolean causal = false;

  /** For SciJava. */
  public PhaseRidgeOperator() {}

  @Override
  protected void check() {
    super.check();
    if (causal && smoothing > 0) {
      throw new UndulaException(
          "Smoothing uses later frames, so it cannot be causal. Set smoothing=0 or causal=false.");
    }
  }

  @Override
  protected Ridges detect(Tfr input, Job job) {
    FrequencyAxis axis = input.frequency();
    double highHz = fmaxOr(axis::maxHz);
    // An offset shows within three spreads of 0 Hz.
    Span band =
        axis.band(
            fminOr(
                () ->
                    Math.min(
                        highHz,
                        Math.max(
                            axis.minHz(), input.hasWindow() ? 3 * input.frequencySpreadHz(0) : 0))),
            highHz);
    int middle = (band.from() + band.to()) / 2;
    double spread = input.timeSpreadSeconds(middle);
    int stride =
        (int)
            Math.max(
                1,
                Math.min(
                    input.frames(), Math.round(STEP_SPREADS * spread * input.time().rateHz())));
    int steps = (input.frames() - 1) / stride + 1;
    double stepSeconds = stride * input.time().stepSeconds();
    job.requireMemory(
        4.0 * steps * band.size(),
        "The ridge search",
        "Narrow the band, or lower the transform's nfft");
    double stepHz =
        numberOr("drift", () -> input.frequencySpreadHz(middle) / Math.sqrt(spread))
            * Math.sqrt(stepSeconds);
    double exponent = EVIDENCE * Math.min(2, stepSeconds / spread);
    Optional<Tfr> guide = input.layer(GUIDE);
    int[] path =
        new MedianPath(Math.max(0.3, stepHz / axis.widthHz(middle)), band.size())
            .through(
                steps,
                step ->
                    likelihood(
                        guide.orElse(input), guide.isPresent(), step * stride, band, exponent),
                causal,
                job.part(0, 0.9));

    FineFrequency fine = new FineFrequency(input, causal);
    if (!fine.usesPhase(middle)) {
      job.note(
          "The TFR has no phase, or its frames lie too far apart to read it, so the frequency comes from the shape of the peak.");
    }
    double[] hz = new double[input.frames()];
    double[] amplitude = new double[hz.length];
    for (int frame = 0; frame < hz.length; frame++) {
      int step = frame / stride;
      double move =
          causal || step + 1 == steps
              ? 0
              : (path[step + 1] - path[step]) * (double) (frame % stride) / stride;
      int bin = band.from() + path[step] + (int) Math.round(move);
      TfrBlock block = input.blockAt(frame);
      int row = frame - block.firstFrame();
      hz[frame] = block.isMissing(row) ? Double.NaN : fine.hz(frame, bin);
      amplitude[frame] =
          block.isMissing(row)
              ? Double.NaN
              : block.amplitude(
                  row, Math.max(band.from(), Math.min(band.to() - 1, axis.nearest(hz[frame]))));
    }
    double[] smooth =
        smoothing > 0 ? Smoothing.twiced(hz, amplitude, smoothing * input.time().rateHz()) : hz;
    double[] inBand =
        Arrays.stream(smooth)
            .map(f -> Math.max(axis.hz(band.from()), Math.min(axis.hz(band.to() - 1), f)))
            .toArray();
    return Ridges.of(
        input.time(),
        List.of(
            Ridge.of(
                1, inBand, amplitude, input.quantity() == Quantity.AMPLITUDE ? input.unit() : "")));
  }

  /**
   * One plus each cell's power over the frame's mean, so that a frame without a peak rules nothing
   * out.
   */
  private static double[] likelihood(
      Tfr tfr, boolean relative, int frame, Span band, double exponent) {
    TfrBlock block = tfr.blockAt(frame);
    double[] power = new double[band.size()];
    double mean = 0;
    for (int i = 0; i < power.length; i++) {
      double amplitude = block.amplitude(frame - block.firstFrame(), band.from() + i);
      power[i] = relative ? amplitude : amplitude * amplitude;
      mean += power[i] / power.length;
    }
    for (int i = 0; i < power.length; i++) {
      power[i] = mean > 0 ? Math.pow(1 + power[i] / (relative ? 1 : mean), exponent) : 1;
    }
    return power;
  }
}
