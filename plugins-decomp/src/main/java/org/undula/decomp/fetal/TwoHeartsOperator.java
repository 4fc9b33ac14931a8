package org.undula.decomp.fetal;

import java.util.Map;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.figure.Figure;
import org.undula.kind.Account;
import org.undula.operator.Index;
import org.undula.operator.Recipe;
import org.undula.report.Plain;

/** Separates a mother's heart from her child's, minute by minute. */
@Plugin(
    type = Index.class,
    name = "two-hearts",
    label = "Two hearts",
    menuPath = Recipe.STEPS + "Fetal ECG>Two Hearts...",
    description =
        "Finds the mother's heart in abdominal leads, takes it out, and looks for the child's in what is left.")
public final class TwoHeartsOperator extends Index {
  static final String SLOWEST = "The lowest rate of the child's heart to look for. ";
  static final String FASTEST =
      "The highest rate of the child's heart to look for. Raise it for a tachycardia.";

  /** A child moves, so the wave shapes are learned anew for each piece of about this length. */
  private static final double PIECE_SECONDS = 60;

  private static final double MARGIN_SECONDS = 3;
  private static final double SHORTEST_SECONDS = 8;
  private static final double LOWEST_RATE_HZ = 90;

  /** With a fetal rate for less of the time than this, the user is told. */
  private static final double MOST_OF_THE_TIME = 0.8;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(label = "Slowest fetal rate (1/min)", min = "40", description = SLOWEST)
  private double slowest = 60;

  @Parameter(label = "Fastest fetal rate (1/min)", max = "400", description = FASTEST)
  private double fastest = 220;

  @Parameter(
      label = "Decomposer",
      style = PIPELINE,
      description =
          "The steps that find one heart's wave-shape mode, and give its phase as mode1_phase.")
  private String decomposer = "samd-mhrd modes=1 rounds=0 degree=0";

  @Parameter(type = ItemIO.OUTPUT, description = "The child's beats.")
  private Table fetal;

  @Parameter(type = ItemIO.OUTPUT, description = "The mother's beats.")
  private Table maternal;

  @Parameter(type = ItemIO.OUTPUT, description = "Each heart's mean beat in each lead.")
  private Table shapes;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The number of hearts, their rates and their beats.")
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT, description = "The leads without the mother's heart, at 250 Hz.")
  private Signal rest;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  static void checkRange(double slowest, double fastest) {
    if (fastest < 1.2 * slowest) {
      throw new UndulaException(
          "fastest must lie at least a fifth above slowest, since the rate varies. Widen the range.");
    }
  }

  @Override
  protected void check() {
    checkRange(slowest, fastest);
  }

  @Override
  protected IndexSeries measure(Job job) {
    double seconds = signal.size() / signal.rateHz();
    if (signal.rateHz() < LOWEST_RATE_HZ) {
      throw new UndulaException(
          "At "
              + Words.number(signal.rateHz())
              + " Hz a fetal QRS complex falls between the samples. Check the sample rate, or use a recording at 200 Hz or more.");
    }
    if (seconds < SHORTEST_SECONDS) {
      throw new UndulaException(
          "The leads last "
              + Words.number(seconds)
              + " s, too short to tell two hearts apart. Give at least 8 s, and better a minute.");
    }
    WholeRecord record = separate(seconds, job);
    HeartsReport report = new HeartsReport(record, signal.channels());
    warn(report, job);
    fetal = report.fetal().table("fetal.beats");
    maternal = report.maternal().table("maternal.beats");
    shapes = report.waveShapes();
    summary = report.summary();
    rest = signal.withChannels(record.time(), report.channels(record.rest()));
    figure = report.figure();
    return report.rates();
  }

  @Override
  public void describe(Account account) {
    account.method(
        "The leads were filtered to 2 to 80 Hz and cleared of mains hum. In pieces of about a minute, the mother's wave-shape mode was fitted beat by beat and subtracted. The child's beats were the likeliest path through a matched filter over all leads, searched from "
            + Plain.range(slowest, fastest, "1/min")
            + ".");
    double hearts = account.measure("hearts");
    String mother = Plain.value(account.measure("maternal_per_min"), "1/min");
    if (hearts == 0) {
      account.result("No heart was found.");
    } else if (hearts == 1) {
      account.result("One heart was found, at " + mother + ", and no second one.");
    } else if (hearts == 2) {
      account.result(
          "Two hearts were found. The child's rate is "
              + Plain.value(account.measure("fetal_per_min"), "1/min")
              + " and is clear for "
              + Plain.percent(account.measure("fetal_share"))
              + " of the time. The mother's is "
              + mother
              + ".");
    }
  }

  private WholeRecord separate(double seconds, Job job) {
    int count = signal.channels().size();
    job.requireMemory(
        8.0 * Leads.RATE_HZ * count * (6 * seconds + (count + 20) * 1.5 * PIECE_SECONDS),
        "Separating two hearts in " + count + " leads of " + Words.number(seconds) + " s",
        "Crop the signal, or choose fewer leads");
    double ratio = Leads.RATE_HZ / signal.rateHz();
    TimeAxis time =
        new TimeAxis(
            signal.time().startSeconds(), Leads.RATE_HZ, (int) ((signal.size() - 1) * ratio) + 1);
    WholeRecord record = new WholeRecord(time, count);
    int pieces = (int) Math.max(1, Math.round(seconds / PIECE_SECONDS));
    int margin = Leads.samples(MARGIN_SECONDS);
    for (int i = 0; i < pieces; i++) {
      int from = (int) ((long) time.size() * i / pieces);
      int to = (int) ((long) time.size() * (i + 1) / pieces);
      int first = (int) Math.max(0, (from - margin) / ratio);
      int end = (int) Math.min(signal.size(), (to + margin) / ratio);
      Leads piece = Leads.of(signal.channels(), signal.rateHz(), first, end);
      Separation.ModeFinder modes = (series, hz, low, high) -> phase(series, hz, low, high, job);
      record.add(
          piece,
          new Separation(piece, modes, slowest, fastest, job).run(),
          first * ratio,
          from,
          to);
      job.progress((i + 1.0) / pieces);
    }
    return record;
  }

  /** The mode is one guess, which the leads then correct, so doubts about it are not passed on. */
  private double[] phase(double[] series, double rateHz, double low, double high, Job job) {
    return call(
            job.silent().withOwnMessages().asDraft(),
            decomposer,
            Map.of("fmin", low / 60, "fmax", high / 60),
            Signal.of(series, rateHz))
        .components()
        .detail("mode1_phase")
        .toArray();
  }

  private void warn(HeartsReport report, Job job) {
    if (report.maternal().size() == 0) {
      job.warn(
          "No heart was found, so there is no second heart either. Check that the channels are ECG leads, and the sample rate.");
    } else if (report.fetal().size() == 0) {
      job.warn(
          "No second heart was found. The one heart in these leads is written as the mother's. A child's can be too faint to see, so this does not show that there is none: try more leads or other places.");
    } else if (report.fetalShare() < MOST_OF_THE_TIME) {
      job.warn(
          "The child's heart is clear for only "
              + Math.round(100 * report.fetalShare())
              + "% of the time. Elsewhere its beats are missing or marked as doubtful, and its rate is blank. If the rate may have left the range, change slowest or fastest.");
    }
    if (report.fetal().perMinute() > fastest) {
      job.warn(
          "The child's heart beats "
              + Math.round(report.fetal().perMinute())
              + " times a minute, which is above the range that was searched. Check the sample rate, and raise fastest.");
    }
  }
}
