package org.undula.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Fourier;
import org.undula.dsp.Statistics;

/**
 * The smooth spectrum of the noise beneath a signal's rhythms. The rhythms themselves, and what a
 * filter has removed from either end of the spectrum, are left out of the fit.
 */
public final class Background {
  /** The form of the spectrum. */
  public enum Model {
    /** The simplest of the others that fits. */
    AUTO,
    /** Any sum of white, red and 1/f noise. Where the record says little, it errs high. */
    MIXTURE,
    /** Equal power at all frequencies. */
    WHITE,
    /** A first-order autoregressive process (Torrence and Compo 1998). */
    RED,
    /** A power of the frequency. */
    POWER_LAW
  }

  /** Fewer samples than this cannot tell a rhythm from noise. */
  public static final int LEAST_SAMPLES = 12;

  /** The fit reaches this factor beyond the band of interest, which one rhythm may fill. */
  private static final double MARGIN = 4;

  /** The least density, as a share of the highest. Below it, a 32-bit cell holds only rounding. */
  private static final double FLOOR = 1e-10;

  private final TimeAxis time;
  private final Shapes.Fit fit;
  private final DoubleUnaryOperator bursts;

  private Background(TimeAxis time, Shapes.Fit fit, DoubleUnaryOperator bursts) {
    this.time = time;
    this.fit = fit;
    this.bursts = bursts;
  }

  /**
   * Fits the noise of a channel around a band in Hz. It is empty if the channel is too short or
   * does not vary.
   */
  public static Optional<Background> fit(
      Channel channel, TimeAxis time, Model model, double lowHz, double highHz) {
    List<Span> stretches = channel.stretches();
    if (stretches.stream().mapToLong(Span::size).sum() < LEAST_SAMPLES) {
      return Optional.empty();
    }
    int from = stretches.get(0).from();
    int to = stretches.get(stretches.size() - 1).to();
    // The few bins of a slow band need company.
    double high = Math.min(0.5, Math.max(MARGIN * highHz / time.rateHz(), 64.0 / (to - from)));
    BandPowers bands =
        new BandPowers(
            channel.slice(from, to), Math.min(lowHz / time.rateHz(), high / MARGIN) / MARGIN, high);
    double highest = Arrays.stream(bands.power).max().orElse(0);
    if (!(highest > 0)) {
      return Optional.empty();
    }
    LeastNoise least = new LeastNoise(bands);
    Shapes.Fit fit =
        new BackgroundFit(
                bands,
                shapes ->
                    switch (model) {
                      case AUTO -> least.under(shapes.simplest());
                      case MIXTURE -> least.under(shapes.mixture());
                      case WHITE -> shapes.white();
                      case RED -> shapes.red();
                      case POWER_LAW -> shapes.powerLaw();
                    },
                FLOOR * highest)
            .solve();
    return Optional.of(new Background(time.slice(from, to), fit, bands.bursts(fit.density())));
  }

  /**
   * Returns red noise with a given lag-1 correlation and all of a channel's variance, as Torrence
   * and Compo take it. It is empty where {@link #fit} is.
   */
  public static Optional<Background> red(Channel channel, TimeAxis time, double lag) {
    double variance = Math.pow(Statistics.deviation(channel.toArray()), 2);
    Shapes.Fit given = Shapes.red(lag);
    return fit(channel, time, Model.WHITE, 0, time.rateHz() / 2)
        .map(
            fitted ->
                new Background(
                    fitted.time,
                    new Shapes.Fit(
                        f -> variance * given.density().applyAsDouble(f), given.description()),
                    sample -> 1));
  }

  /** Returns why {@link #fit} is empty for a channel, as a clause. */
  public static String obstacle(Channel channel) {
    long present = channel.stretches().stream().mapToLong(Span::size).sum();
    return present < LEAST_SAMPLES
        ? "'" + channel.name() + "' has only " + present + (present == 1 ? " sample" : " samples")
        : "'" + channel.name() + "' does not vary";
  }

  /** Returns the spectrum at any frequency, scaled so that white noise gives its variance. */
  public double density(double hz) {
    double cycles = hz / time.rateHz();
    return fit.density()
        .applyAsDouble(Math.max(Math.abs(cycles - Math.rint(cycles)), 1.0 / time.size()));
  }

  /** Returns the factor, of 1 or more, by which the noise around a time exceeds its usual power. */
  public double burst(double seconds) {
    return bursts.applyAsDouble(time.indexOf(seconds));
  }

  /** Returns about how many independent values the spectrum near a frequency rests on. */
  public double support(double hz) {
    return Math.max(1, hz * time.durationSeconds() / 2);
  }

  /** Returns Gaussian noise with this spectrum, and with the mean and the gaps of a channel. */
  public Channel surrogate(Channel like, RandomGenerator random) {
    // With room to spare, the two ends are not joined.
    int points = Fourier.fastLength(like.size() + like.size() / 2);
    double[] noise = new double[2 * points];
    for (int k = 1; k < points; k++) {
      double size = Math.sqrt(points * density(time.rateHz() * k / points));
      noise[2 * k] = size * random.nextGaussian();
      noise[2 * k + 1] = size * random.nextGaussian();
    }
    Fourier.inverseInPlace(noise);
    double[] samples = like.toArray();
    double mean = like.mean();
    Arrays.setAll(samples, i -> Double.isNaN(samples[i]) ? Double.NaN : mean + noise[2 * i]);
    return Channel.of(like.name(), like.unit(), samples);
  }

  @Override
  public String toString() {
    return fit.description();
  }
}
