package org.undula.vital.exercise;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.kind.Account;
import org.undula.operator.Index;
import org.undula.operator.Intake;
import org.undula.operator.Recipe;
import org.undula.operator.Takes;
import org.undula.vital.Smoothing;
import org.undula.vital.presence.Presence;
import org.undula.vital.presence.RateReport;
import org.undula.vital.pulse.Octaves;
import org.undula.vital.pulse.Periodicity;

/** Turns the ridge of a moving wearer's pulse into a rate and its quality. */
@Plugin(
    type = Index.class,
    name = "pulse-index",
    label = "Pulse under motion",
    menuPath = Recipe.STEPS + "Pulse During Exercise>Pulse Under Motion...",
    headless = true,
    description =
        "Gives the rate along a ridge of pulse-tfr and its quality, with no rate where there is no pulse. A pulse that motion hides for a while is kept, at a low quality.")
@Takes(Intake.ALL_CHANNELS)
public final class PulseIndexOperator extends Index {
  private static final String NAME = "pulse_per_min";

  /** In evidence times seconds. */
  private static final double CHANGE_COST = 4;

  /** The evidence that motion is credited with hiding, once it explains this share of the wave. */
  private static final double CREDIT = 0.9;

  private static final double FULL_CREDIT_SHARE = 0.35;

  /** Three axes explain about this share of noise. */
  private static final double CHANCE_SHARE = 0.1;

  /**
   * Where motion explains more than this, a pulse can only be hiding at the motion's own frequency.
   */
  private static final double ALL_MOTION_SHARE = 0.85;

  /** The regularity from which a still wearer's wave overrules the ridge. */
  private static final double CLEAR = 0.8;

  @Parameter(label = "Ridges", persist = false)
  private Ridges ridges;

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(label = "Disturbance", persist = false)
  private IndexSeries disturbance;

  @Parameter(label = "Pulse channels", persist = false)
  private Signal signal;

  @Parameter(
      label = "Causal",
      description =
          "Whether each time is judged without later frames. The octave is then not checked.")
  private boolean causal = false;

  @Parameter(type = ItemIO.OUTPUT, description = "The ridge, blank where there is no pulse.")
  private Ridges checked;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The median and quartiles of the rate, and the time for which there is one.")
  private Table summary;

  /** For SciJava. */
  public PulseIndexOperator() {}

  @Override
  public void describe(Account account) {
    account
        .output(IndexSeries.class)
        .ifPresent(index -> RateReport.state(account, "pulse", index.channel(0)));
  }

  @Override
  protected IndexSeries measure(Job job) {
    TimeAxis time = tfr.time();
    if (ridges.isEmpty()
        || !ridges.time().equals(time)
        || !disturbance.time().equals(time)
        || !disturbance.names().contains(Disturbance.SHARE)) {
      throw new UndulaException(
          "This needs the results of pulse-tfr and a ridge in its TFR. Run the recipe exercise-pulse.");
    }
    double[] hz = ridges.get(0).frequency().toArray();
    double[] seen = Presence.evidence(tfr, hz);
    double[] share =
        Smoothing.mean(disturbance.channel(Disturbance.SHARE).toArray(), 2 * time.rateHz(), causal);
    boolean[] present =
        Presence.decide(allowingForMotion(hz, seen, share), CHANGE_COST * time.rateHz(), causal);
    double[] rate = causal ? hz : atTrueOctave(hz, share, present, job);
    RateReport report =
        RateReport.of(time, rate, present, Smoothing.mean(seen, 2 * time.rateHz(), causal));
    report.tell("pulse", job);
    checked = report.applyTo(ridges, tfr, job.silent());
    summary = report.summary(NAME);
    return report.index(NAME);
  }

  private double[] allowingForMotion(double[] hz, double[] seen, double[] share) {
    double[] motionHz = disturbance.channel(Disturbance.PEAK).toArray();
    double[] roughness = disturbance.channel(Disturbance.ROUGHNESS).toArray();
    double[] evidence = new double[hz.length];
    Arrays.setAll(
        evidence,
        i -> {
          boolean mayHide =
              share[i] < ALL_MOTION_SHARE
                  || Math.abs(hz[i] - motionHz[i]) < tfr.frequencySpreadHz(0);
          double credit =
              mayHide
                  ? CREDIT
                      * Math.min(
                          1,
                          Math.max(0, share[i] - CHANCE_SHARE) / (FULL_CREDIT_SHARE - CHANCE_SHARE))
                  : 0;
          return seen[i] + credit - Math.max(0, roughness[i] - 1);
        });
    return evidence;
  }

  /**
   * Motion repeats too, so the wave's own period is trusted only while motion has no rhythm and
   * explains little of it.
   */
  private double[] atTrueOctave(double[] hz, double[] share, boolean[] present, Job job) {
    TimeAxis time = tfr.time();
    Channel fullest =
        Collections.max(
            signal.channels(),
            Comparator.comparingLong(
                channel -> channel.stretches().stream().mapToLong(Span::size).sum()));
    Periodicity periodicity = new Periodicity(fullest, signal.time(), 1, job);
    Channel rhythm = disturbance.channel(Disturbance.RHYTHM);
    IntPredicate clear =
        i ->
            rhythm.get(i) < Guide.RHYTHMIC
                && share[i] < FULL_CREDIT_SHARE
                && periodicity.regularity(time.seconds(i)) >= CLEAR;
    Octaves octaves =
        new Octaves(
            tfr,
            hz,
            periodicity,
            clear,
            tfr.frequency().hz(-0.5),
            tfr.frequency().hz(tfr.bins() - 0.5));
    octaves.tell("slowest", "fastest", job);
    IntStream.range(0, hz.length).filter(clear).forEach(i -> present[i] = true);
    return octaves.hz();
  }
}
