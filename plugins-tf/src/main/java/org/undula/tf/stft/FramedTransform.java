package org.undula.tf.stft;

import java.util.Locale;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Fourier;
import org.undula.dsp.Window;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Takes;
import org.undula.operator.Transform;
import org.undula.report.Plain;

/**
 * The settings that the STFT and its squeezed form share, and how the automatic ones follow from
 * the signal.
 */
@Takes(Intake.ONE_CHANNEL)
public abstract class FramedTransform extends Transform {
  private static final int LARGEST_NFFT = 1 << 24;
  private static final int AMPLE_CELLS = 1 << 24;

  @Parameter(
      label = "Window length (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The whole span of the window; a Gaussian's deviation is a tenth of it. Longer separates close frequencies, shorter follows quick changes. Automatic: a deviation of 1.5 to 12 periods of the slowest clear rhythm.")
  private String length = AUTO;

  @Parameter(
      label = "Hop (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time between frames, rounded to whole samples. Automatic: a sixth of the window's deviation, less to give 1000 frames, and up to half of it beyond 17 million cells.")
  private String hop = AUTO;

  @Parameter(
      label = "FFT length (samples)",
      style = INTEGER_OR_AUTO,
      min = "2",
      max = "" + LARGEST_NFFT,
      description =
          "Bins are the sample rate divided by this apart. Powers of two are fastest. Automatic: one of at least 1.5 windows.")
  private String nfft = AUTO;

  FramedTransform() {}

  final ShortTimeFourier prepare(Signal input, String windowName, int transforms, Job job) {
    Channel channel = input.only();
    double rateHz = input.rateHz();
    boolean freeTop = number("fmax").isEmpty() && number("nfft").isEmpty();
    double highHz = fmaxBelowNyquist(job, () -> rateHz / 2);
    double lowHz = fminOr(() -> 0);
    examine(channel, job);
    Window window = Window.valueOf(windowName.toUpperCase(Locale.ROOT));
    double samples =
        rateHz
            * numberOr(
                "length",
                () -> {
                  double automatic =
                      stretch()
                          * AutomaticWindow.deviation(channel, lowHz / rateHz, highHz / rateHz, job)
                          / window.deviation();
                  return Math.max(
                          4, Math.rint(Math.min(automatic, number("nfft").orElse(LARGEST_NFFT))))
                      / rateHz;
                });
    double span = window == Window.GAUSSIAN ? samples : Math.rint(samples);
    requireSensible(span, input);
    int taps = Framing.taps(window, span);
    int points =
        integerOr(
            "nfft",
            () ->
                Fourier.powerOfTwo(
                    (int)
                        Math.min(
                            LARGEST_NFFT,
                            Math.max(
                                256,
                                Math.max(
                                    1.5 * taps,
                                    highHz > lowHz
                                        ? Math.min(64.0 * taps, 8 * rateHz / (highHz - lowHz))
                                        : 0)))));
    if (points < Math.floor(span + 1e-6)) {
      throw new UndulaException(
          "nfft is "
              + points
              + ", but the window has "
              + Math.round(span)
              + " samples. Raise nfft to "
              + Fourier.powerOfTwo((int) span)
              + ", or shorten length.");
    }
    double frames =
        number("hop").isPresent()
            ? 1
            : input.size() / Math.max(1, coarsestHop() * window.deviation() * span);
    double topHz =
        freeTop
            ? Math.min(
                highHz, automaticTop(input, lowHz, rateHz / points, AMPLE_CELLS / frames, job))
            : highHz;
    if (topHz < highHz) {
      recordUsed("fmax", topHz);
      job.note(
          "The TFR ends at "
              + Plain.frequency(topHz)
              + ", above which no oscillation stands out. Give fmax for more.");
    }
    Span band = band(FrequencyAxis.linear(0, rateHz / points, points / 2 + 1), lowHz, topHz);
    double hopSeconds =
        numberOr("hop", () -> automaticHop(window.deviation() * span, input, band) / rateHz);
    int step = (int) Math.max(1, Math.min(input.size(), Math.round(hopSeconds * rateHz)));
    if (step > span) {
      job.warn(
          "The hop is longer than the window, so parts of the signal are not seen. Shorten hop, or lengthen length.");
    }
    recordUsed("hop", step / rateHz);
    if (window != Window.GAUSSIAN) {
      recordUsed("length", span / rateHz);
    }
    Framing framing = new Framing(window, span, step, points);
    job.requireMemory(
        (4.0 * transforms + 12.0 * Math.min(step, taps) / points)
            * points
            * Math.min(framing.lanes(), framing.frames(input.time()).size()),
        "The work space of an FFT of " + points + " samples",
        "Lower nfft or length");
    return new ShortTimeFourier(input, framing, band);
  }

  /**
   * Returns samples. Nothing in a TFR changes much within half a deviation of its window, so finer
   * frames only make a smoother picture, and are given up once the picture is large.
   */
  private double automaticHop(double deviation, Signal input, Span band) {
    double ample = (double) input.size() * band.size() / AMPLE_CELLS;
    double hop = Math.max(deviation / 6, Math.min(coarsestHop() * deviation, ample));
    return Math.floor(Math.min(hop, input.size() / 1000.0));
  }

  /** Returns the longest automatic hop, in deviations of the window. */
  double coarsestHop() {
    return 0.5;
  }

  /** Returns the factor on the automatic window's length. */
  double stretch() {
    return 1;
  }

  /**
   * Returns the highest frequency to keep when neither fmax nor nfft is given.
   *
   * @param affordableBins the bins beyond which the TFR is large even at the longest automatic hop
   */
  double automaticTop(Signal input, double lowHz, double binHz, double affordableBins, Job job) {
    return input.rateHz() / 2;
  }

  /** A band narrower than a bin gets the nearest one. */
  private static Span band(FrequencyAxis whole, double lowHz, double highHz) {
    int middle = whole.nearest((lowHz + highHz) / 2);
    return highHz - lowHz < whole.widthHz(0)
        ? new Span(middle, middle + 1)
        : whole.band(lowHz, highHz);
  }

  private static void requireSensible(double span, Signal input) {
    if (span < 3) {
      throw new UndulaException(
          "The window covers under 3 samples at "
              + Words.number(input.rateHz())
              + " Hz. Give length in seconds, at least "
              + Words.number(3 / input.rateHz())
              + ".");
    }
    if (span > Math.min(LARGEST_NFFT, Math.max(16, 10.0 * input.size()))) {
      throw new UndulaException(
          "The window of "
              + Units.time(span / input.rateHz())
              + " is far longer than the signal of "
              + Units.time(input.time().durationSeconds())
              + ", or than any FFT. Shorten length, which is in seconds unless it has a unit.");
    }
  }

  private static void examine(Channel channel, Job job) {
    double mean = channel.mean();
    if (Double.isNaN(mean)) {
      throw new UndulaException(
          "Every sample of '" + channel.name() + "' is missing. Choose another channel.");
    }
    int size = Math.min(channel.size(), 4096);
    double[] probe = channel.toArray((channel.size() - size) / 2, (channel.size() + size) / 2);
    double squares = 0;
    int present = 0;
    for (double sample : probe) {
      if (!Double.isNaN(sample)) {
        squares += (sample - mean) * (sample - mean);
        present++;
      }
    }
    double swing = Math.sqrt(squares / present);
    if (Math.abs(mean) > 5 * swing) {
      job.note(
          "'"
              + channel.name()
              + "' has an offset far larger than its swings, which shows near 0 Hz and at the ends. The step detrend removes it.");
    }
  }

  /** Returns the settings in words, to follow the transform's name in a paragraph of methods. */
  final String inWords(Account account) {
    String shape = account.setting("window");
    return Plain.ofBand(number("fmin"), number("fmax"))
        + " was computed with a "
        + (shape.equals("rectangular") ? shape : Words.capitalised(shape))
        + " window"
        + (number("length").isPresent()
            ? " of " + account.setting("length")
            : " whose length was chosen for each record")
        + (number("hop").isPresent() ? ", moved in steps of " + account.setting("hop") : "")
        + (number("nfft").isPresent()
            ? ", and an FFT of " + account.setting("nfft") + " points."
            : ".");
  }
}
