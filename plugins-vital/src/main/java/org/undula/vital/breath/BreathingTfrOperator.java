package org.undula.vital.breath;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;
import org.undula.operator.Takes;
import org.undula.vital.CellRows;
import org.undula.vital.fuse.Fusion;
import org.undula.vital.presence.Dropouts;
import org.undula.vital.pulse.Periodicity;

/** Makes a TFR of the breathing, from its own trace or from a pulse wave. */
@Plugin(
    type = Measure.class,
    name = "breathing-tfr",
    label = "Breathing TFR",
    menuPath = Recipe.STEPS + "Breathing Rate>Breathing TFR...",
    headless = true,
    description =
        "The TFR of a respiration trace, or the fused TFRs of a pulse wave's baseline, amplitude and beat intervals, all of which breathing modulates.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Karlen, Raman, Ansermino and Dumont (2013), Multiparameter respiratory rate estimation from the photoplethysmogram"))
@Takes(Intake.ONE_CHANNEL)
public final class BreathingTfrOperator extends Measure {

  private static final double RATE_HZ = 4;
  private static final double WINDOW_SECONDS = 32;

  /** Three or four breaths. */
  private static final double LEAST_SECONDS = 14;

  /**
   * Waves of blood pressure near 0.1 Hz rival the breathing in a pulse wave, so they are halved.
   */
  private static final double HIGH_PASS_HZ = 0.1;

  /** A trace only drifts, and more slowly. */
  private static final double DRIFT_HZ = 0.06;

  /** A breath takes about four beats, so a pulse above this many Hz may have too fast a breath. */
  private static final double FAST_PULSE_HZ = 3.5;

  private static final NamePattern PULSE_NAMES = new NamePattern("*ppg*,*pleth*,*pulse*,*bvp*");
  private static final NamePattern TRACE_NAMES =
      new NamePattern("*resp*,*breath*,*flow*,*thor*,*chest*,*abd*");

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Kind of signal",
      choices = {AUTO, "pulse", "respiration"},
      description = BreathingRate.SOURCE_HELP)
  private String source = AUTO;

  @Parameter(
      label = "Fastest breathing (1/min)",
      min = "10",
      max = "1000",
      description = BreathingRate.FASTEST_HELP)
  private double fastest = BreathingRate.ADULT_FASTEST;

  @Parameter(label = "Clipped share", min = "0.1", max = "1", description = Dropouts.CLIPPING_HELP)
  private double clipping = Dropouts.CLIPPING;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr tfr;

  @Parameter(type = ItemIO.OUTPUT, description = "The series that were transformed.")
  private Signal breathing;

  /** For SciJava. */
  public BreathingTfrOperator() {}

  /** Returns whether a signal is long enough, and sampled fast enough, for a band. */
  public static boolean canSee(Signal signal, double fastest) {
    double speed = fastest / BreathingRate.ADULT_FASTEST;
    return signal.time().durationSeconds() >= LEAST_SECONDS / speed && signal.rateHz() >= 2 * speed;
  }

  @Override
  protected void compute(Job job) {
    Channel channel = signal.only();
    double speed = fastest / BreathingRate.ADULT_FASTEST;
    if (signal.time().durationSeconds() < LEAST_SECONDS / speed) {
      throw new UndulaException(
          "A breathing rate needs at least "
              + Units.time(LEAST_SECONDS / speed)
              + " of recording. Give more, or check the sample rate.");
    }
    if (signal.rateHz() < 2 * speed) {
      throw new UndulaException(
          "At "
              + Words.number(signal.rateHz())
              + " Hz, "
              + Words.number(fastest)
              + " breaths a minute cannot be seen. Check the sample rate, or lower fastest.");
    }
    Job inner = job.withOwnMessages().silent();
    Signal series = fromPulse(channel, speed, job).orElseGet(() -> fromTrace(channel, speed, job));
    breathing =
        series.withChannels(
            series.channels().stream()
                .map(one -> highPassed(one, series.channels().size() > 1 ? HIGH_PASS_HZ : DRIFT_HZ))
                .toList());
    String transform =
        String.format(
            Locale.ROOT,
            "stft window=hann length=%s hop=%s nfft=512 fmin=%s fmax=%s",
            WINDOW_SECONDS / speed,
            1 / speed,
            speed / 15,
            speed);
    List<Tfr> each =
        breathing.channels().stream()
            .map(
                one ->
                    call(inner, transform, breathing.withChannels(List.of(zeroFilled(one)))).tfr())
            .toList();
    Tfr first = each.get(0);
    List<CellRows> cells = each.stream().map(one -> CellRows.of(one, 0, one.frames())).toList();
    for (int frame = 0; frame < first.frames(); frame++) {
      int sample = breathing.time().nearest(first.time().seconds(frame));
      for (CellRows one : cells) {
        one.missing[frame] = Double.isNaN(breathing.channel(0).get(sample));
      }
    }
    CellRows fused = Fusion.of(cells, first.frequency(), first.time().stepSeconds(), false);
    double spread = first.timeSpreadSeconds(0);
    job.requireMemory(
        8.0 * first.frames() * first.bins(), "The TFR of the breathing", "Crop the recording");
    tfr =
        Fusion.unpack(
            Tfr.builder(first.time(), first.frequency())
                .complex()
                .timeSpread(hz -> spread)
                .compute(inner, () -> fused::writeTo),
            "Breathing",
            true,
            Map.of());
  }

  private Optional<Signal> fromPulse(Channel channel, double speed, Job job) {
    boolean named =
        source.equals("pulse") || (source.equals(AUTO) && PULSE_NAMES.matches(channel.name()));
    if (!named && (!source.equals(AUTO) || TRACE_NAMES.matches(channel.name()))) {
      return Optional.empty();
    }
    Channel wave = new Dropouts(channel, signal.time(), speed, clipping).blank(channel);
    Periodicity periodicity = new Periodicity(wave, signal.time(), speed, job);
    double rateHz = RATE_HZ * speed;
    TimeAxis time =
        new TimeAxis(
            signal.time().startSeconds(),
            rateHz,
            (int) Resampler.size(signal.size(), rateHz / signal.rateHz()));
    double pulseHz =
        Statistics.median(
            Arrays.stream(time.toArray())
                .filter(periodicity::isPresent)
                .map(periodicity::hz)
                .toArray());
    if (!named) {
      if (!looksLikePulse(wave, periodicity, time, speed)) {
        job.note(
            "'"
                + channel.name()
                + "' is taken for a respiration trace. If it is a pulse wave, set source=pulse.");
        return Optional.empty();
      }
      job.warn(
          "'"
              + channel.name()
              + "' is taken for a pulse wave of "
              + Math.round(60 * pulseHz)
              + " a minute; source=pulse confirms that. If this rhythm is the breathing itself, as in a small animal, set source=respiration and fastest="
              + 10 * Math.round(12 * pulseHz)
              + ".");
    }
    if (pulseHz > FAST_PULSE_HZ * speed) {
      job.warn(
          "The pulse is near "
              + Math.round(60 * pulseHz)
              + " a minute, so the breathing may well lie above the band, and what is found within it be something else. Set fastest="
              + 10 * Math.round(3 * pulseHz)
              + ".");
    }
    recordUsed("source", "pulse");
    double[][] series = Modulations.of(wave, signal.time(), periodicity, speed, time, job);
    return Optional.of(
        signal.withChannels(
            time,
            IntStream.range(0, series.length)
                .mapToObj(
                    i ->
                        Channel.of(
                            Modulations.NAMES.get(i), i == 2 ? "s" : channel.unit(), series[i]))
                .toList()));
  }

  /**
   * A chest also carries the heartbeat, but as a far smaller part of its swing than a pulse wave
   * does.
   */
  private boolean looksLikePulse(
      Channel wave, Periodicity periodicity, TimeAxis time, double speed) {
    double[] seconds =
        Arrays.stream(time.toArray()).filter(t -> !Double.isNaN(periodicity.hz(t))).toArray();
    double[] beating =
        Arrays.stream(seconds)
            .filter(t -> periodicity.isPresent(t) && periodicity.hz(t) > 0.75 * speed)
            .toArray();
    if (beating.length == 0 || 3 * beating.length < seconds.length) {
      return false;
    }
    // Within one beat, a pulse wave comes back to where it was, while a breathing chest moves on.
    double[] kept =
        Arrays.stream(beating)
            .map(
                t -> {
                  double[] beat =
                      wave.toArray(
                          signal.time().nearest(t),
                          signal.time().nearest(t + 1 / periodicity.hz(t)) + 1);
                  DoubleSummaryStatistics range = Arrays.stream(beat).summaryStatistics();
                  return Math.abs(beat[beat.length - 1] - beat[0])
                      / (range.getMax() - range.getMin());
                })
            .toArray();
    return Statistics.median(kept) < 0.6;
  }

  private Signal fromTrace(Channel channel, double speed, Job job) {
    recordUsed("source", "respiration");
    // A breath takes about four beats.
    Channel trace = new Dropouts(channel, signal.time(), speed / 4, clipping).blank(channel);
    Signal wide = signal.withChannels(List.of(trace));
    if (wide.rateHz() > Trace.wideRateHz(speed) && !trace.stretches().isEmpty()) {
      wide =
          call(job.withOwnMessages().silent(), "resample rate=" + Trace.wideRateHz(speed), wide)
              .signal();
    }
    double[] values = Trace.prepared(wide, speed, RATE_HZ * speed, job);
    return signal.withChannels(
        new TimeAxis(signal.time().startSeconds(), RATE_HZ * speed, values.length),
        List.of(Channel.of(channel.name(), channel.unit(), values)));
  }

  private static Channel highPassed(Channel channel, double hz) {
    double[] values = channel.toArray();
    Butterworth filter = new Butterworth(2, hz / RATE_HZ, 0.5);
    for (Span run : channel.stretches()) {
      System.arraycopy(
          filter.apply(channel.toArray(run.from(), run.to())), 0, values, run.from(), run.size());
    }
    return Channel.of(channel.name(), channel.unit(), values);
  }

  /**
   * A transform refuses a channel without any value, which here only means that there is no rate.
   */
  private static Channel zeroFilled(Channel channel) {
    return Channel.of(
        channel.name(),
        channel.unit(),
        Arrays.stream(channel.toArray()).map(x -> Double.isNaN(x) ? 0 : x).toArray());
  }
}
