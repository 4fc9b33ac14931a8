package org.undula.vital.chest;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Index;
import org.undula.operator.Recipe;
import org.undula.report.Plain;
import org.undula.vital.breath.BreathingTfrOperator;
import org.undula.vital.presence.Dropouts;
import org.undula.vital.presence.RateReport;

/** Reads the breathing rate, the pulse and the beats off a smooth and a transient component. */
@Plugin(
    type = Index.class,
    name = "vital-rates",
    label = "Breathing rate and pulse",
    menuPath = Recipe.STEPS + "Vital Signs>Breathing Rate and Pulse...",
    description =
        "Follows the breathing and the pulse in the two components of smooth-transient, with a quality for each and no rate where there is none, and times each beat.")
public final class VitalRatesOperator extends Index {
  private static final double MINUTE = 60;

  /** The top of an adult's band in breathing-rate, and how many times its bottom that is. */
  private static final double ADULT_BREATHS = 60;

  private static final double BREATH_BAND = 15;

  /** A beat keeps its shape for about this many beats to either side. */
  private static final double STEADY_BEATS = 8;

  private static final int BEAT_HARMONICS = 6;

  /** A wave fitted to noise explains less of it than this. */
  private static final double CONVINCING_SHARE = 0.25;

  @Parameter(label = "Components", persist = false)
  private Components components;

  @Parameter(
      label = "Slowest breathing (1/min)",
      style = POSITIVE,
      description = "The lowest breathing rate to look for.")
  private double breathmin = VitalSigns.BREATH_MIN;

  @Parameter(
      label = "Fastest breathing (1/min)",
      style = POSITIVE,
      description = "The highest breathing rate to look for.")
  private double breathmax = VitalSigns.BREATH_MAX;

  @Parameter(
      label = "Slowest pulse (1/min)",
      style = POSITIVE,
      description = "The lowest pulse to look for.")
  private double pulsemin = VitalSigns.PULSE_MIN;

  @Parameter(
      label = "Fastest pulse (1/min)",
      style = POSITIVE,
      description = "The highest pulse to look for.")
  private double pulsemax = VitalSigns.PULSE_MAX;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "The median rates, the number of beats, and how much of the heart component the pulse explains.")
  private Table summary;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The time of each beat, and the interval before it.")
  private Table beats;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public VitalRatesOperator() {}

  @Override
  public void describe(Account account) {
    account
        .output(IndexSeries.class)
        .ifPresent(
            index -> {
              RateReport.state(account, "breathing rate", index.channel(0));
              RateReport.state(account, "pulse", index.channel(1));
              if (mayBeBreathing(
                  account.measure("breathing_valid_share"), account.measure("pulse_valid_share"))) {
                account.result("That pulse may itself be fast breathing, as in a small animal.");
              }
            });
    account.method(
        "The breathing rate was followed from "
            + Plain.range(breathmin, breathmax, "1/min")
            + " in the chest's spectrogram. The pulse was sought from "
            + Plain.range(pulsemin, pulsemax, "1/min")
            + " as the rate whose first four harmonics stood highest above the noise, with the harmonics of the breathing discounted. Times at which either stood no higher than noise were left without that rate.");
  }

  @Override
  protected void check() {
    if (breathmin >= breathmax || pulsemin >= pulsemax) {
      throw new UndulaException(
          "breathmin must lie below breathmax, and pulsemin below pulsemax. Swap them.");
    }
  }

  @Override
  protected IndexSeries measure(Job job) {
    if (components.channels().size() != 2) {
      throw new UndulaException(
          "This needs two components, the breathing and the heart, but there are "
              + components.channels().size()
              + ". Put smooth-transient before it.");
    }
    if (components.rateHz() * MINUTE < 4 * pulsemin) {
      throw new UndulaException(
          "At "
              + Words.number(components.rateHz())
              + " Hz a pulse cannot be seen. Check the sample rate, or lower pulsemin.");
    }
    Channel breathing = components.channel(0).withName("breathing");
    Channel heart = components.channel(1).withName("heart");
    double[] heartSamples = heart.toArray();
    double[] sum = breathing.toArray();
    Arrays.setAll(sum, n -> sum[n] + heartSamples[n]);
    Signal chest = Signal.of(components.time(), List.of(Channel.of("signal", heart.unit(), sum)));
    RateReport breaths = breaths(chest, job.part(0, 0.2));
    RateReport pulse = pulse(chest, breaths, job.part(0.2, 0.9)).at(components.time(), sum);
    breaths = breaths.at(components.time(), sum);
    IndexSeries rates =
        IndexSeries.of(
            components.time(),
            List.of(
                breaths.index("breathing_per_min").channel(0),
                pulse.index("pulse_per_min").channel(0),
                Channel.of("quality", "", pulse.quality()).withLabel("pulse"),
                Channel.of("breathing_quality", "", breaths.quality()).withLabel("breathing")));

    double[] cycles = Arrays.stream(pulse.hz()).map(hz -> hz / components.rateHz()).toArray();
    double usual = Statistics.median(cycles);
    double[] wave =
        LocalWave.of(
            heartSamples,
            cycles,
            1,
            (int) Math.min(BEAT_HARMONICS, 0.45 / usual),
            (int) (STEADY_BEATS / usual));
    double[] positions = Beats.find(heartSamples, wave, cycles);
    double[] seconds = Arrays.stream(positions).map(components.time()::seconds).toArray();
    beats =
        Table.of(
                "beats",
                List.of(
                    Table.Column.ofNumbers("time_s", seconds),
                    Table.Column.ofNumbers(
                        "interval_s", Beats.intervals(positions, wave, components.rateHz()))))
            .asListing();
    double share = explained(heartSamples, wave);
    if (share < CONVINCING_SHARE) {
      job.warn(
          "The pulse explains little of the heart component. Its rate holds, but the times of single beats may be noise. Look at the figure.");
    }
    summary =
        Table.of(
                "summary",
                List.of(
                    Table.Column.ofNumbers("breathing_per_min", rates.channel(0).median()),
                    Table.Column.ofNumbers("pulse_per_min", rates.channel(1).median()),
                    Table.Column.ofNumbers("beats", seconds.length),
                    Table.Column.ofNumbers("pulse_share", share),
                    Table.Column.ofNumbers("breathing_valid_share", breaths.validShare()),
                    Table.Column.ofNumbers("pulse_valid_share", pulse.validShare())))
            .asSummary();
    figure =
        draw(
            chest.only(),
            breathing,
            heart,
            Channel.of("fitted pulse wave", heart.unit(), wave),
            seconds,
            rates);
    return rates;
  }

  private RateReport breaths(Signal chest, Job job) {
    double fastest =
        Math.max(breathmax, Math.max(10, Math.min(ADULT_BREATHS, BREATH_BAND * breathmin)));
    if (!BreathingTfrOperator.canSee(chest, fastest)) {
      job.warn("The recording is too short, or its sample rate too low, for a breathing rate.");
      return RateReport.none(chest.time());
    }
    String steps =
        "breathing-rate source=respiration fastest="
            + fastest
            + " phase-ridge.fmin="
            + breathmin / MINUTE
            + " phase-ridge.fmax="
            + breathmax / MINUTE;
    IndexSeries index = call(job.withOwnMessages(), steps, chest).index();
    double[] hz = Arrays.stream(index.channel(0).toArray()).map(rate -> rate / MINUTE).toArray();
    RateReport report = new RateReport(index.time(), hz, index.channel(1).toArray());
    report.tell("breathing", job);
    return report;
  }

  private RateReport pulse(Signal chest, RateReport breaths, Job job) {
    double speed = pulsemax / MINUTE / ChestPulse.ADULT_HZ;
    Job inner = job.withOwnMessages().silent().asDraft();
    Channel kept =
        new Dropouts(chest.only(), chest.time(), speed / 4, Dropouts.CLIPPING).blank(chest.only());
    if (kept.stretches().isEmpty()) {
      RateReport none = RateReport.none(chest.time());
      none.tell("pulse", job);
      return none;
    }
    Signal even =
        call(inner, "resample rate=" + HeartLines.RATE * speed, chest.withChannels(List.of(kept)))
            .signal();
    double[] samples = even.only().toArray();
    double[] breathingHz = breaths.at(even.time(), samples).hz();
    double[] heldHz = bridged(breathingHz);
    Function<Signal, ChestPulse> search =
        one ->
            new ChestPulse(
                new HeartLines(
                    one, speed, chest.rateHz() / 2, t -> heldHz[even.time().nearest(t)], job),
                pulsemin / MINUTE,
                Math.min(chest.rateHz() / 2, pulsemax / MINUTE),
                (steps, tfr) -> call(inner, steps, tfr));
    Predicate<ChestPulse> ofBreathing =
        one -> BreathHarmonics.explain(one.report().at(even.time(), samples).hz(), breathingHz);
    ChestPulse found = search.apply(even);
    if (ofBreathing.test(found)) {
      double[] cycles = Arrays.stream(heldHz).map(hz -> hz / even.rateHz()).toArray();
      found =
          search.apply(
              even.withChannels(
                  List.of(Channel.of("rest", "", BreathHarmonics.removed(samples, cycles, 0.4)))));
      job.note(
          "Harmonics of the breathing were stronger than the pulse, and were removed before it was sought.");
    }
    found.tell(job);
    if (mayBeBreathing(breaths.validShare(), found.report().validShare())) {
      job.warn(
          "A pulse was found, but little breathing. If that rhythm is the breathing itself, as in a small animal, raise breathmax, pulsemin and pulsemax.");
    }
    return found.report();
  }

  /** A lone rhythm in the band of the pulse cannot be told from fast breathing. */
  private static boolean mayBeBreathing(double breathingShare, double pulseShare) {
    return breathingShare < 0.5 && pulseShare > 0.5;
  }

  /**
   * Breaths leave harmonics where their rate is unsure too, so the nearest earlier rate stands in.
   */
  private static double[] bridged(double[] hz) {
    double[] held = hz.clone();
    double last = Arrays.stream(hz).filter(Double::isFinite).findFirst().orElse(Double.NaN);
    for (int i = 0; i < held.length; i++) {
      last = Double.isNaN(hz[i]) ? last : hz[i];
      held[i] = last;
    }
    return held;
  }

  /** The share of the variance that a wave explains, where there is one. */
  private static double explained(double[] samples, double[] wave) {
    double[] rest = new double[wave.length];
    Arrays.setAll(rest, n -> samples[n] - wave[n]);
    double[] whole = new double[wave.length];
    Arrays.setAll(whole, n -> rest[n] + wave[n]);
    return 1 - Math.pow(Statistics.deviation(rest) / Statistics.deviation(whole), 2);
  }

  private Figure draw(
      Channel chest,
      Channel breathing,
      Channel heart,
      Channel wave,
      double[] beatSeconds,
      IndexSeries rates) {
    TimeAxis time = components.time();
    double breaths = rates.channel(0).median();
    double pulse = rates.channel(1).median();
    return Figure.of(
        (breaths > 0
                ? String.format(Locale.ROOT, "Breathing %.1f a minute", breaths)
                : "No breathing rate")
            + (pulse > 0
                ? (breaths > 0 ? ", pulse " : "; a pulse or fast breathing of ")
                    + Math.round(pulse)
                    + " a minute"
                : ", no pulse rate"),
        List.of(
            Panel.lines("Chest motion", time, List.of(chest, breathing)).withHeight(1.5),
            Panel.lines("Heart", time, List.of(heart, wave))
                .withMarks("beats", beatSeconds)
                .withHeight(1.5),
            Panel.lines("Breathing rate", time, List.of(rates.channel(0))),
            Panel.lines("Pulse", time, List.of(rates.channel(1))),
            Panel.lines("Quality", time, rates.channels().subList(2, 4))
                .withRange(0, 1.05)
                .withHeight(0.8)));
  }
}
