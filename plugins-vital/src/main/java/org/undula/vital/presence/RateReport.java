package org.undula.vital.presence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Cone;
import org.undula.data.IndexSeries;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.noise.Confidence;
import org.undula.report.Plain;

/**
 * A rate that may be absent, with its quality.
 *
 * @param time the times of the values
 * @param hz the rate, NaN where there is none
 * @param quality from 0 to 1, and at least 1/2 exactly where there is a rate
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on within one step, and never compared.
public record RateReport(TimeAxis time, double[] hz, double[] quality) {
  /** The greatest quality of a time without a rate. */
  private static final double BLANK = 0.49;

  /**
   * Blanks a rate where it is not present, and gives the confidence of the evidence as its quality.
   * A time that its neighbours have outvoted gets the quality nearest to its own on their side.
   */
  public static RateReport of(TimeAxis time, double[] hz, boolean[] present, double[] evidence) {
    double[] shown = new double[hz.length];
    double[] quality = new double[hz.length];
    for (int i = 0; i < hz.length; i++) {
      shown[i] = present[i] ? hz[i] : Double.NaN;
      double own = Double.isNaN(evidence[i]) ? 0 : Confidence.ofShare(1 + evidence[i]);
      quality[i] = Double.isNaN(shown[i]) ? Math.min(BLANK, own) : Math.max(Ridge.DOUBTFUL, own);
    }
    return new RateReport(time, shown, quality);
  }

  /** Returns a report without any rate. */
  public static RateReport none(TimeAxis time) {
    double[] blank = new double[time.size()];
    Arrays.fill(blank, Double.NaN);
    return new RateReport(time, blank, new double[blank.length]);
  }

  /** Returns this report at the times of some samples, and blank where those are missing. */
  public RateReport at(TimeAxis times, double[] samples) {
    RateReport fine = none(times);
    for (int n = 0; n < samples.length; n++) {
      if (Double.isNaN(samples[n])) {
        continue;
      }
      int nearest = time.nearest(times.seconds(n));
      double offset = time.indexOf(times.seconds(n)) - nearest;
      int other = Math.max(0, Math.min(hz.length - 1, nearest + (int) Math.signum(offset)));
      double share = Double.isNaN(hz[other] + hz[nearest]) ? 0 : Math.abs(offset);
      fine.hz[n] = share == 0 ? hz[nearest] : hz[nearest] + share * (hz[other] - hz[nearest]);
      fine.quality[n] = quality[nearest] + share * (quality[other] - quality[nearest]);
    }
    return fine;
  }

  /** Returns the share of the time that has a rate. */
  public double validShare() {
    return valid() / (double) hz.length;
  }

  /** Returns the rate per minute under the given name, and the quality. */
  public IndexSeries index(String name) {
    return IndexSeries.of(
        time, List.of(Channel.of(name, "1/min", perMinute()), Channel.of("quality", "", quality)));
  }

  /** Returns the median and quartiles of the valid time, and how long that was. */
  public Table summary(String name) {
    double[] rate = perMinute();
    return Table.of(
            "summary",
            List.of(
                Table.Column.ofNumbers(name, Statistics.median(rate)),
                Table.Column.ofNumbers("lower_quartile", Statistics.quantile(rate, 0.25)),
                Table.Column.ofNumbers("upper_quartile", Statistics.quantile(rate, 0.75)),
                Table.Column.ofNumbers("valid_s", secondsOf(valid())),
                Table.Column.ofNumbers("valid_share", validShare())))
        .asSummary();
  }

  /**
   * Returns the ridges with this rate and quality as their fundamental's, and blank where there is
   * none.
   */
  public Ridges applyTo(Ridges ridges, Tfr tfr, Job job) {
    Cone cone = new Cone(tfr, job);
    List<Ridge> kept = new ArrayList<>();
    for (Ridge ridge : ridges.modes().get(0)) {
      double[] frequency = kept.isEmpty() ? hz : blanked(ridge.frequency());
      double[] amplitude = blanked(ridge.amplitude());
      String unit = ridge.amplitude().unit();
      Ridge blank =
          ridge.name().startsWith("mode")
              ? Ridge.ofHarmonic(ridge.mode(), ridge.harmonic(), frequency, amplitude, unit)
              : Ridge.of(ridge.mode(), frequency, amplitude, unit);
      kept.add(
          ridge
              .confidence()
              .map(own -> kept.isEmpty() ? Channel.of("quality", "", quality) : own)
              .map(confidence -> blank.withConfidence(blanked(confidence)))
              .orElse(blank)
              .withEdge(cone));
    }
    return Ridges.of(time, kept);
  }

  /**
   * Says how much of the time has no rate, as a warning if that is over a tenth, and warns of a
   * rate that is often a guess.
   */
  public void tell(String rhythm, Job job) {
    long absent = hz.length - valid();
    String causes =
        (rhythm.equals("breathing") ? "The breath may have been held, or the" : "The")
            + " signal is missing, flat, clipped or too irregular there, or the rate is out of range.";
    if (absent == hz.length) {
      job.warn(
          "No "
              + rhythm
              + " was found within the band, so there is no rate. Check the channel, the sensor and the sample rate.");
    } else if (absent > 0) {
      Consumer<String> say = 10 * absent > hz.length ? job::warn : job::note;
      say.accept(
          "There is no "
              + rhythm
              + " rate for "
              + duration(secondsOf(absent))
              + " of "
              + duration(secondsOf(hz.length))
              + ". "
              + causes
              + " Summaries count only the rest.");
    }
    long bridged = Arrays.stream(quality).filter(value -> value == Ridge.DOUBTFUL).count();
    if (3 * bridged > valid()) {
      job.warn(
          "For "
              + duration(secondsOf(bridged))
              + " the "
              + rhythm
              + " is hidden by motion or noise, and its rate is carried over from the times around. The quality is 0.5 there, and the rate may be well off.");
    }
  }

  /** States a column of rates per minute as a result, under a name such as "pulse". */
  public static void state(Account account, String rhythm, Channel perMinute) {
    double[] rates = perMinute.toArray();
    double share = Arrays.stream(rates).filter(Double::isFinite).count() / (double) rates.length;
    account.result(
        share == 0
            ? "No " + rhythm + " could be measured."
            : "The median "
                + rhythm
                + " is "
                + Plain.median(rates, "1/min")
                + (share < 1
                    ? ", over the " + Plain.percent(share) + " of the time that has one."
                    : "."));
  }

  private double[] blanked(Channel values) {
    return IntStream.range(0, hz.length)
        .mapToDouble(i -> Double.isNaN(hz[i]) ? Double.NaN : values.get(i))
        .toArray();
  }

  private double[] perMinute() {
    return Arrays.stream(hz).map(f -> 60 * f).toArray();
  }

  private long valid() {
    return Arrays.stream(hz).filter(f -> !Double.isNaN(f)).count();
  }

  /** Spells a duration for a message, to a tenth of a second or, from 10 s, to a second. */
  public static String duration(double seconds) {
    return Plain.value(seconds < 10 ? Math.rint(10 * seconds) / 10 : Math.rint(seconds), "s");
  }

  /** All frames together count for the time from the first to the last. */
  private double secondsOf(long frames) {
    return frames * (hz.length - 1.0) / hz.length * time.stepSeconds();
  }
}
