package org.undula.ridge.rhythm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Quantity;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.noise.Background;
import org.undula.ridge.period.Finding;
import org.undula.ridge.period.Mending;

/** What noise like the signal's own would look like in a TFR. */
interface NoiseTest {
  /** The help of the parameter {@code background}. */
  String BACKGROUND_HELP =
      "The noise that is fitted to the signal: white, red (AR(1)), a power law, or with auto whichever of them or of their mixtures fits.";

  /** Tests over all cells raise the background by this many of its standard errors. */
  double CAUTION = 0.6;

  /**
   * Cells this many spreads apart are independent, so one that is further from the next counts no
   * more.
   */
  double INDEPENDENT_SPREADS = 2.5;

  /** Reruns steps on a signal. */
  interface Remaker {
    Tfr remake(String steps, Signal noise, Job job);
  }

  /** A quantity whose largest value in a TFR is the statistic of a test over all cells. */
  interface Statistic {
    double largestIn(Tfr tfr, Job job);
  }

  /** Returns the background of each channel. */
  List<Background> backgrounds();

  /** Returns the {@link #strength} that noise exceeds with a given chance, for each bin. */
  double[] thresholds(double chance);

  /**
   * Returns the chance that noise reaches a value of the statistic anywhere.
   *
   * @param closedForm the chance for a linear transform of Gaussian noise
   */
  DoubleUnaryOperator chanceOf(Statistic statistic, DoubleUnaryOperator closedForm, Job job);

  /**
   * Returns what is tested in a cell: its power, or its value if that is no size, as in coherence.
   */
  static double strength(Tfr tfr, TfrBlock block, int frame, int bin) {
    if (tfr.quantity() == Quantity.OTHER) {
      return Math.max(0, block.value(frame, bin));
    }
    double amplitude = block.amplitude(frame, bin);
    return amplitude * amplitude;
  }

  /** Returns the signal behind a TFR, or refuses one that has none. */
  static Signal signalOf(Tfr tfr) {
    return (tfr.response().isPresent() ? tfr.source() : tfr.making().map(Tfr.Making::signal))
        .orElseThrow(
            () ->
                new UndulaException(
                    "The "
                        + tfr.name()
                        + " does not lead back to a signal, so noise cannot be fitted to it. Put this step right after a transform. To test a group, use compare."));
  }

  /** Fits the noise. It is empty, with a warning, if the signal cannot hold a rhythm. */
  static Optional<NoiseTest> of(
      Tfr tfr,
      Function<Channel, Optional<Background>> model,
      int surrogates,
      long seed,
      Remaker remaker,
      Job job) {
    Signal signal = signalOf(tfr);

    List<Background> backgrounds = new ArrayList<>();
    for (Channel channel : signal.channels()) {
      Optional<Background> fitted = model.apply(channel);
      if (fitted.isEmpty()) {
        job.warn(
            Background.obstacle(channel)
                + ", so it cannot hold a rhythm. Check the channel and the crop.");
        return Optional.empty();
      }
      backgrounds.add(fitted.get());
    }
    return Optional.of(
        tfr.response().isPresent()
            ? new ClosedForm(tfr, backgrounds.get(0))
            : new Surrogates(tfr, backgrounds, surrogates, seed, remaker, job));
  }

  /** Returns enough surrogates for a level: with n of them, p is a multiple of 1 / (n + 1). */
  static int surrogatesFor(double level) {
    return (int) Math.min(9999, Math.ceil(2 / level - 1e-9) - 1);
  }

  /** Returns the area of one cell at a bin, in spreads of time by spreads of frequency. */
  static double cellArea(Tfr tfr, int bin) {
    return Math.min(INDEPENDENT_SPREADS, tfr.time().stepSeconds() / tfr.timeSpreadSeconds(bin))
        * Math.min(INDEPENDENT_SPREADS, tfr.frequency().widthHz(bin) / tfr.frequencySpreadHz(bin));
  }

  /** Returns the area of a band over the times that have samples. */
  static double area(Tfr tfr, Span band) {
    double present =
        tfr.source()
            .map(
                source -> source.stretches().stream().mapToDouble(Span::size).sum() / source.size())
            .orElse(1.0);
    return present
        * tfr.frames()
        * IntStream.range(band.from(), band.to()).mapToDouble(bin -> cellArea(tfr, bin)).sum();
  }

  /** Returns the fit of a named background around the band of a TFR. */
  static Function<Channel, Optional<Background>> model(String choice, Tfr tfr) {
    return channel ->
        Background.fit(
            channel.size() > Finding.MOST_SAMPLES
                ? channel
                : Channel.of(
                    channel.name(), channel.unit(), Mending.withoutFillings(channel.toArray())),
            signalOf(tfr).time(),
            Background.Model.valueOf(choice.toUpperCase(Locale.ROOT).replace('-', '_')),
            Math.max(tfr.frequency().minHz(), tfr.frequencySpreadHz(0)),
            tfr.frequency().maxHz());
  }

  /**
   * Returns the factor by which a test over all cells raises the background, which is itself a fit.
   */
  static double caution(Background background, double hz) {
    return 1 + CAUTION / Math.sqrt(background.support(hz));
  }

  /** Returns whether a bin shows the offset and the trend, which are no oscillation. */
  static boolean seesOffset(Tfr tfr, int bin) {
    return tfr.hasWindow() && tfr.frequency().hz(bin) < 2.5 * tfr.frequencySpreadHz(bin);
  }
}
