package org.undula.decomp.beat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.decomp.beat.BeatSeries.Doubt;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.report.Plain;

/** Times each cycle of a signal or of one of its modes, and measures how the intervals vary. */
@Plugin(
    type = Measure.class,
    name = "beats",
    label = "Beats",
    menuPath = Measure.MENU + "Beats...",
    description =
        "Times each cycle of an ECG, a pulse wave or any mode, marks the doubtful ones, and gives the intervals, their variability and an even series of the rate.")
public final class BeatsOperator extends Measure {
  /** Above this, the most regular wave in a recording of a body is the mains. */
  private static final double FASTEST_HZ = 20;

  /** With a smaller share of normal intervals the variability is not stated. */
  private static final double TOO_FEW_NORMAL = 0.5;

  private static final double FEW_NORMAL = 0.8;

  /**
   * An RMSSD above this share of the interval is rare in sinus rhythm, and usual in fibrillation.
   */
  private static final double IRREGULAR = 0.15;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Components",
      persist = false,
      required = false,
      description = "Wave-shape modes of the signal, as samd and samd-mhrd give them.")
  private @Nullable Components components;

  @Parameter(
      label = "Ridges",
      persist = false,
      required = false,
      description = "Ridges of the signal, whose fundamental is then the rhythm to time.")
  private @Nullable Ridges ridges;

  @Parameter(
      label = "Mode",
      style = INTEGER_OR_AUTO,
      min = "1",
      description =
          "Which mode to time, counted from the slowest, if an earlier step found several. Auto: the steepest fitted mode, or the first ridge.")
  private String mode = AUTO;

  @Parameter(
      label = "Lowest frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "The slowest rhythm to look for, as in 40/min. Auto: three cycles in the record.")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The fastest rhythm to look for. Auto: 20 Hz, or a fifth of the sample rate.")
  private String fmax = AUTO;

  @Parameter(
      label = "Even series of",
      choices = {"rate", "interval"},
      description =
          "What the signal for later steps holds, less its mean: the rate in 1/min, or the interval in ms.")
  private String series = "rate";

  @Parameter(
      label = "Each channel by itself",
      description =
          "Makes a study of several channels even if they record one heart, which is otherwise timed in the clearest.")
  private boolean each;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The time of each beat, its interval and any doubt.")
  private Table beats;

  @Parameter(type = ItemIO.OUTPUT, description = "The mean rate, SDNN, RMSSD and LF/HF.")
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT, description = "The rate and the interval at even times.")
  private IndexSeries index;

  @Parameter(type = ItemIO.OUTPUT, description = "One of those less its mean, for any transform.")
  private Signal swings;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  @Override
  protected void check() {
    if (number("fmin").orElse(0) >= number("fmax").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "fmin (" + fmin + " Hz) must lie below fmax (" + fmax + " Hz). Swap them.");
    }
  }

  @Override
  protected void compute(Job job) {
    Optional<Lead> clearest = signal.channels().size() > 1 ? clearest(job) : Optional.empty();
    Signal one = signal.withChannels(List.of(clearest.map(Lead::channel).orElseGet(this::single)));
    Optional<double[]> listed = listed(one, job);
    BeatSeries found;
    double errorSeconds = Double.NaN;
    if (listed.isPresent()) {
      found = BeatSeries.at(listed.get());
    } else {
      Lead lead = clearest.orElseGet(() -> find(one.only(), job));
      tell(lead, job);
      found = lead.beats();
      errorSeconds = lead.cycles().timingError() / signal.rateHz();
    }
    TimeAxis time =
        found.size() < 2
            ? signal.time()
            : EvenIntervals.axis(
                found, signal.time().startSeconds(), (signal.size() - 1) / signal.rateHz());
    Channel perMinute = EvenIntervals.rate("rate_per_min", found, time);
    Channel intervals = IntervalList.channel("interval_ms", found, time);
    index = IndexSeries.of(time, List.of(perMinute, intervals));
    swings = Signal.of(time, List.of(lessMean(series.equals("rate") ? perMinute : intervals)));
    beats = found.table("beats");
    summary = summarise(found, time, errorSeconds, job);
    figure = BeatFigure.of(one, listed.isEmpty(), found, time, perMinute);
  }

  @Override
  public void describe(Account account) {
    account.method(
        "Beats were timed with a filter matched to the mean cycle, unless a list of intervals gave them. Intervals next to an early, late or misshapen beat were left out. LF (0.04 to 0.15 Hz) and HF (0.15 to 0.4 Hz) were summed from Welch's spectrum of the other intervals, joined by a cubic spline.");
    double count = account.measure("beats");
    if (count == 0) {
      account.result("No beats were found.");
    } else if (count > 0) {
      double ratio = account.measure("lf_hf");
      double sdnn = account.measure("sdnn_ms");
      account.result(
          Plain.count(count, "beat")
              + ", "
              + Plain.number(account.measure("doubtful_beats"))
              + " of them doubtful, with a mean interval of "
              + Plain.value(account.measure("mean_interval_s"), "s")
              + " ("
              + Plain.value(account.measure("rate_per_min"), "1/min")
              + ")."
              + (Double.isNaN(sdnn)
                  ? ""
                  : " SDNN is "
                      + Plain.value(sdnn / 1e3, "s")
                      + " and RMSSD "
                      + Plain.value(account.measure("rmssd_ms") / 1e3, "s")
                      + ".")
              + (Double.isNaN(ratio) ? "" : " LF/HF is " + Plain.number(ratio) + "."));
    }
  }

  /** The mean is many times the swings, and would leak from 0 Hz into the LF band. */
  private Channel lessMean(Channel even) {
    double mean = even.mean();
    return Channel.of(
        series + "_less_mean",
        even.unit(),
        Arrays.stream(even.toArray()).map(v -> v - mean).toArray());
  }

  /** Returns the lead that stands for all, if the channels record one heart. */
  private Optional<Lead> clearest(Job job) {
    // Channels with a place or a condition are cells, even if they beat together.
    boolean members = !signal.labels().columns().isEmpty() || signal.channels().size() > Lead.MOST;
    if (each || members || components != null || ridges != null) {
      return Optional.empty();
    }
    Optional<Lead> clearest =
        Lead.ofOneHeart(
            signal.channels().stream()
                .filter(
                    channel -> !IntervalList.isRate(channel) && !IntervalText.isIntervals(channel))
                .map(channel -> find(channel, job))
                .toList());
    clearest.ifPresent(
        lead ->
            job.note(
                "The "
                    + signal.channels().size()
                    + " channels were taken to record one heart, which was timed in '"
                    + lead.channel().name()
                    + "', the clearest. To time every channel by itself, set each=true."));
    return clearest;
  }

  /** Returns the only channel, or the only one of intervals. Any others become a study. */
  private Channel single() {
    List<Channel> intervals = signal.channels().stream().filter(IntervalText::isIntervals).toList();
    return !each && intervals.size() == 1 ? intervals.get(0) : signal.only();
  }

  /** Returns the beats of a channel that is no wave, but was itself made from beats. */
  private static Optional<double[]> listed(Signal one, Job job) {
    Channel channel = one.only();
    if (IntervalList.isRate(channel)) {
      throw new UndulaException(
          "'"
              + channel.name()
              + "' holds a heart rate, which does not say when each beat came. Give the ECG, the pulse wave or the RR intervals. To time the swings of the rate instead, rename it.");
    }
    Optional<double[]> listed = IntervalList.beatsOf(one);
    if (listed.isPresent() || !IntervalText.isIntervals(channel)) {
      return listed;
    }
    job.warn(
        "'"
            + channel.name()
            + "' holds intervals at even times, so the beats were rebuilt from it. Their times are not the true ones, and RMSSD and HF may be far off. If the file has a row for each beat, open it with --channel and no rate, or save that column alone.");
    return Optional.of(IntervalList.rebuilt(channel, one.time()));
  }

  private Lead find(Channel channel, Job job) {
    job.requireMemory(
        8.0 * BeatFinder.WORKSPACE * signal.size(),
        "Timing the beats of " + signal.size() + " samples",
        "Crop or resample the signal");
    double[] samples = channel.toArray();
    BeatFinder.Found cycles = search(samples, job);
    return new Lead(channel, cycles, judge(cycles, samples));
  }

  private static void tell(Lead lead, Job job) {
    Channel channel = lead.channel();
    BeatFinder.Found found = lead.cycles();
    if (found.positions().length == 0) {
      job.warn(
          "No cycle repeats in '"
              + channel.name()
              + "', so there are no beats. Check the channel and the sample rate. For a faint rhythm put samd-mhrd before beats, and for one above "
              + Words.number(FASTEST_HZ)
              + " Hz raise fmax.");
    } else if (!found.convincing()) {
      job.warn(
          "The cycles of '"
              + channel.name()
              + "' are no more alike than the swings of smoothed noise, so they may be no rhythm. Look at the figure, or test it with stft | rhythms.");
    } else if (found.paired()) {
      job.warn(
          "Most cycles of '"
              + channel.name()
              + "' hold a second spike, which was not counted. If it is a beat, as in bigeminy, the heart's rate is twice that stated, and the variability is that of pairs of beats. Look at the figure.");
    }
  }

  private BeatFinder.Found search(double[] samples, Job job) {
    int chosen = (int) number("mode").orElse(0);
    boolean free = number("fmin").isEmpty() && number("fmax").isEmpty();
    Optional<ModeGuide> guide =
        free ? ModeGuide.of(signal, components, ridges, chosen) : Optional.empty();
    if (guide.isPresent()) {
      job.note("The beats are those of " + guide.get().name() + ".");
      return new BeatFinder(guide.get().samples()).near(guide.get().turns(), job);
    }
    if (chosen > 1) {
      throw new UndulaException(
          "mode="
              + mode
              + " needs an earlier step that finds modes, such as samd-mhrd, and no fmin or fmax here. Add that step, or leave mode out.");
    }
    double finest = signal.rateHz() / BeatFinder.SHORTEST;
    double low = number("fmin").orElse(0);
    if (low >= finest) {
      throw new UndulaException(
          "A cycle needs five samples, so fmin must lie below "
              + Words.number(finest)
              + " Hz. Lower it, or check the sample rate.");
    }
    double high = numberOr("fmax", () -> Math.min(finest, Math.max(FASTEST_HZ, 4 * low)));
    return new BeatFinder(samples).within(signal.rateHz() / high, signal.rateHz() / low, job);
  }

  private BeatSeries judge(BeatFinder.Found found, double[] samples) {
    double[] positions = found.positions();
    double[] likeness = found.likeness();
    // The better beats set the standard, since most of a record may be artefact.
    double usual = Statistics.quantile(likeness, 0.75);
    double scatter = (Statistics.quantile(likeness, 0.9) - usual) / 0.61;
    double least = Math.max(0.5 * usual, usual - Math.max(0.25, 6 * scatter));
    Doubt[] doubts = new Doubt[positions.length];
    boolean[] afterGap = new boolean[positions.length];
    for (int b = 0; b < positions.length; b++) {
      doubts[b] = likeness[b] < least ? Doubt.SHAPE : Doubt.NONE;
      if (b > 0) {
        long missing =
            IntStream.range((int) positions[b - 1], (int) positions[b])
                .filter(n -> Double.isNaN(samples[n]))
                .count();
        afterGap[b] = missing > 0.05 * (positions[b] - positions[b - 1]);
      }
    }
    return new BeatSeries(
        Arrays.stream(positions).map(signal.time()::seconds).toArray(), afterGap, doubts);
  }

  private static String rough(double seconds) {
    return Units.time(BigDecimal.valueOf(seconds).round(new MathContext(2)).doubleValue());
  }

  private static Table summarise(BeatSeries found, TimeAxis time, double errorSeconds, Job job) {
    double share = found.normalShare();
    if (found.size() > 0 && share < FEW_NORMAL) {
      job.warn(
          "Only "
              + Math.round(100 * share)
              + "% of the intervals join two trusted beats, so "
              + (share < TOO_FEW_NORMAL
                  ? "their variability is not stated"
                  : "their variability may be too low")
              + ". The rhythm is irregular or the recording is poor: look at the figure, and crop to a good stretch.");
    }
    Variability measures =
        share < TOO_FEW_NORMAL ? Variability.UNKNOWN : Variability.of(found, time);
    // Independent errors of three beats enter each difference of intervals, as 1, -2 and 1.
    double floor = Math.sqrt(6) * errorSeconds;
    if (floor > 0.4 * measures.rmssd()) {
      job.warn(
          "Noise moves each beat by at least "
              + rough(errorSeconds)
              + ", which alone gives an RMSSD of "
              + rough(floor)
              + ". RMSSD and HF are then too high, and LF/HF too low. Use a cleaner channel for them.");
    } else if (found.perMinute() >= Variability.SLOWEST_PER_MINUTE
        && measures.rmssd() * found.perMinute() / 60 > IRREGULAR) {
      job.warn(
          "The rhythm is very irregular: one interval differs from the next by about "
              + Math.round(100 * measures.rmssd() * found.perMinute() / 60)
              + "%. In an arrhythmia such as atrial fibrillation, SDNN, RMSSD and LF/HF do not have their usual meaning. Look at the figure, and at interval_s.");
    }
    List<Table.Column> columns = new ArrayList<>();
    columns.add(Table.Column.ofNumbers("beats", found.size()));
    columns.add(Table.Column.ofNumbers("doubtful_beats", found.seconds(true).length));
    columns.add(Table.Column.ofNumbers("rate_per_min", found.perMinute()));
    columns.add(Table.Column.ofNumbers("mean_interval_s", 60 / found.perMinute()));
    columns.add(Table.Column.ofNumbers("sdnn_ms", 1e3 * measures.sdnn()));
    columns.add(Table.Column.ofNumbers("rmssd_ms", 1e3 * measures.rmssd()));
    columns.add(Table.Column.ofNumbers("lf_ms2", 1e6 * measures.lowPower()));
    columns.add(Table.Column.ofNumbers("hf_ms2", 1e6 * measures.highPower()));
    columns.add(Table.Column.ofNumbers("lf_hf", measures.lowPower() / measures.highPower()));
    columns.add(Table.Column.ofNumbers("timing_error_ms", 1e3 * errorSeconds));
    return Table.of("summary", columns).asSummary();
  }
}
