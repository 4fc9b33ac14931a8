package org.undula.tf.tvarma;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Quantity;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.Takes;
import org.undula.operator.Transform;
import org.undula.tf.layout.Grid;

/** The spectrum of a time-varying ARMA model, and the model's coefficients over time. */
@Plugin(
    type = Transform.class,
    name = "tvarma",
    label = "Time-varying ARMA spectrum",
    description =
        "Fits an autoregressive moving-average model whose coefficients change over time, and gives its power density. "
            + "It follows sudden changes of a few broad peaks without a window; it is not for many or close tones. "
            + "Set fmax, so that the model spends its few poles on the band of interest. The coefficients are the index output.",
    menuPath = Transform.MENU + "TV-ARMA Spectrum...",
    headless = true,
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Guo, Wang, Li, Guo and Meng (2019), IEEE Trans. Neural Syst. Rehabil. Eng. 27(10), 2077-2086"))
@Takes(Intake.ONE_CHANNEL)
public final class TvArmaOperator extends Transform {
  private static final int PAPER_BUMP_SAMPLES = 512;
  private static final int LEAST_BINS = 150;
  private static final int COARSEST_HOP_SAMPLES = 8;

  /** Densities reach some decades either side of the power, and a float spans 1e-38 to 1e38. */
  private static final double EXTREME_POWER = 1e32;

  @Parameter(
      label = "Method",
      choices = {"lrofr", "rls"},
      description =
          "lrofr builds each coefficient from a few smooth bumps, and has no delay. rls is recursive least squares: far faster, but noisier and slightly late.")
  private String method = "lrofr";

  @Parameter(
      label = "Autoregressive order",
      style = INTEGER_OR_AUTO,
      min = "1",
      max = "64",
      description =
          "Two for each spectral peak. auto chooses from 1 to 12 by an information criterion.")
  private String ar = "4";

  @Parameter(
      label = "Moving-average order",
      style = INTEGER_OR_AUTO,
      min = "0",
      max = "64",
      description =
          "Two for each spectral notch. The paper uses 5. auto chooses from 0 to 6 by an information criterion.")
  private String ma = "0";

  @Parameter(
      label = "Frequency step (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The spacing of the bins. auto is a round number that gives at least 150.")
  private String step = AUTO;

  @Parameter(
      label = "Hop (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time between frames. auto is one sample of the model, and up to 8 in a long record.")
  private String hop = AUTO;

  @Parameter(
      label = "Low-pass cutoff (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "The signal is low-passed here, and resampled to four times this if its rate is higher. auto is twice fmax. Half the sample rate means no filter.")
  private String cutoff = AUTO;

  @Parameter(
      label = "Time scale (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The length of lrofr's bumps. Blocks are 2.5 times as long, and the local power is averaged over a quarter of it. auto is 512 samples of the model, or 0.4 of a shorter record.")
  private String scale = AUTO;

  @Parameter(
      label = "Level",
      choices = {"local", "residual"},
      description =
          "local scales each frame to the signal's power around that time. residual scales by the variance of the model's errors in the block,  as the paper does.")
  private String level = "local";

  @Parameter(
      label = "Most terms",
      min = "1",
      max = "2000",
      description =
          "lrofr: the limit on the terms of one block. Fewer are faster, and follow fewer changes.")
  private int terms = 120;

  @Parameter(
      label = "Moving-average passes",
      min = "1",
      max = "100",
      description = "lrofr: how often the model is refitted on its own errors when ma is above 0.")
  private int passes = 1;

  @Parameter(
      label = "Forgetting factor",
      style = POSITIVE,
      max = "1",
      stepSize = "0.01",
      description =
          "rls: the weight of a sample of the model relative to the next. Nearer 1 is steadier and later; higher orders need that.")
  private double forgetting = 0.9;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The tracks a1, a2, ... and b1, b2, ... of the model.")
  private IndexSeries coefficients;

  /** For SciJava. */
  public TvArmaOperator() {}

  @Override
  protected void check() {
    super.check();
    double highest = number("cutoff").orElse(Double.POSITIVE_INFINITY);
    if (Math.max(number("fmin").orElse(0), number("fmax").orElse(0)) > highest) {
      throw new UndulaException(
          "The band reaches above the low-pass cutoff of "
              + cutoff
              + " Hz. Raise cutoff, or lower fmin and fmax.");
    }
  }

  @Override
  protected Tfr transform(Signal input, Job job) {
    String unit = input.only().unit();
    double nyquist = input.rateHz() / 2;
    double highHz = fmaxBelowNyquist(job, () -> number("cutoff").orElse(nyquist));
    double lowHz = fminOr(() -> 0);
    FrequencyAxis axis =
        Grid.frequencies(
            lowHz,
            highHz,
            numberOr(
                "step",
                () -> Grid.roundStep((highHz > lowHz ? highHz - lowHz : highHz) / LEAST_BINS)));
    double cutoffHz = Math.min(nyquist, numberOr("cutoff", () -> Math.min(nyquist, 2 * highHz)));
    // A rate that differs only by the rounding of time stamps is not worth resampling.
    double rateHz = input.rateHz() > 4.01 * cutoffHz ? 4 * cutoffHz : input.rateHz();
    if (rateHz < input.rateHz()) {
      job.note(
          "The TV-ARMA coefficients refer to the signal resampled to "
              + Words.number(rateHz)
              + " Hz.");
    }
    int hopSamples =
        Grid.samples(
            input.time(),
            numberOr(
                "hop",
                () -> Grid.hopSeconds(input.time(), 1 / rateHz, COARSEST_HOP_SAMPLES / rateHz)));
    recordUsed("hop", hopSamples / input.rateHz());

    int bump = bumpSamples(input, rateHz);
    ArmaEstimator estimator =
        method.equals("rls") ? new Rls(forgetting, bump / 4) : new Lrofr(bump, terms, passes);
    BlockedFit fit =
        new BlockedFit(input, estimator, new BlockedFit.Settings(rateHz, cutoffHz, bump / 16));
    int arOrder = integerOr("ar", () -> fit.chooseAr(job.part(0, 0.05)));
    int maOrder = integerOr("ma", () -> fit.chooseMa(arOrder, job.part(0.05, 0.1)));
    BlockedFit.Frames frames = fit.fit(arOrder, maOrder, hopSamples, job.part(0.1, 0.9));

    List<Channel> tracks =
        IntStream.range(0, arOrder + maOrder)
            .mapToObj(
                r ->
                    Channel.of(
                        r < arOrder ? "a" + (r + 1) : "b" + (r - arOrder + 1),
                        "",
                        frames.coefficients[r]))
            .toList();
    coefficients = IndexSeries.of(input.time().every(hopSamples), tracks);
    requireOrdinaryPower(frames.signalPower);
    boolean local = level.equals("local");
    ArmaSpectrum.Model model =
        new ArmaSpectrum.Model(
            tracks.subList(0, arOrder),
            tracks.subList(arOrder, tracks.size()),
            Channel.of("power", "", local ? frames.signalPower : frames.errorPower),
            local,
            rateHz);
    return Tfr.builder(coefficients.time(), axis)
        .name(method.equals("rls") ? "TV-ARMA (RLS)" : "TV-ARMA (LROFR)")
        .real(Quantity.POWER)
        .unit(unit.isEmpty() ? "" : "(" + unit + ")^2/Hz")
        .source(input)
        .compute(job.part(0.9, 1), () -> new ArmaSpectrum(model, axis));
  }

  private int bumpSamples(Signal input, double rateHz) {
    double whole = input.time().durationSeconds() * rateHz;
    double samples =
        rateHz
            * numberOr(
                "scale",
                () -> Math.max(16, Math.min(PAPER_BUMP_SAMPLES, Math.ceil(0.4 * whole))) / rateHz);
    if (samples < 15.5 || samples > Math.max(PAPER_BUMP_SAMPLES, 4 * whole)) {
      throw new UndulaException(
          "scale must lie between "
              + Units.time(16 / rateHz)
              + " and "
              + Units.time(Math.max(PAPER_BUMP_SAMPLES, 4 * whole) / rateHz)
              + " for this signal. Give it in seconds, or leave it at auto.");
    }
    return (int) Math.min(1 << 26, Math.round(samples));
  }

  private static void requireOrdinaryPower(double[] power) {
    double highest = Arrays.stream(power).filter(value -> value > 0).max().orElse(1);
    if (highest > EXTREME_POWER || highest < 1 / EXTREME_POWER) {
      throw new UndulaException(
          "The signal's power, "
              + Words.number(highest)
              + ", does not fit a 32-bit image. Give the signal in another unit.");
    }
  }
}
