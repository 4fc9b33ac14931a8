package org.undula.vital.pulse;

import java.util.Arrays;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;
import org.undula.operator.Takes;
import org.undula.pipeline.Pipeline;
import org.undula.vital.presence.Dropouts;
import org.undula.vital.presence.Presence;
import org.undula.vital.presence.RateReport;

/** Keeps a pulse's ridges only where there is a pulse, and at its true rate. */
@Plugin(
    type = Measure.class,
    name = "pulse-check",
    label = "Check a pulse",
    menuPath = Recipe.STEPS + "Pulse Rate>Check a Pulse...",
    headless = true,
    description =
        "Compares the ridges of a pulse with the rate at which its wave repeats. It corrects a wrong octave, blanks the stretches that are flat, clipped, noise or outside the band, and gives a quality over time.")
@Takes(Intake.ONE_CHANNEL)
public final class PulseCheckOperator extends Measure {
  /** The regularity from which the wave's own period overrules the ridge. */
  private static final double CLEAR = 0.6;

  /** The longest disturbance that the window, which reaches 6 s to either side, can bridge. */
  private static final double JOLT_SECONDS = 12;

  @Parameter(label = "Recording", persist = false)
  private Signal signal;

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(label = "Ridges", persist = false)
  private Ridges ridges;

  @Parameter(
      label = "Fastest pulse (1/min)",
      min = "20",
      max = "3000",
      description = PulseRateRecipe.FASTEST_HELP)
  private double fastest = PulseRateRecipe.ADULT_FASTEST;

  @Parameter(label = "Clipped share", min = "0.1", max = "1", description = Dropouts.CLIPPING_HELP)
  private double clipping = Dropouts.CLIPPING;

  @Parameter(
      label = "Earlier steps are scaled",
      description =
          "Whether the TFR and the ridges were made for this band, as in the recipe. If not, any fastest pulse but 210 analyses the recording afresh.")
  private boolean scaled = false;

  @Parameter(type = ItemIO.OUTPUT)
  private Ridges checked;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "How sure the pulse is, from 0 to 1. Below 1/2 there is no rate.")
  private IndexSeries quality;

  @Parameter(type = ItemIO.OUTPUT, description = "The TFR in which the checked ridges lie.")
  private Tfr searched;

  @Parameter(type = ItemIO.OUTPUT, description = "The signal that this TFR was made from.")
  private Signal wave;

  /** For SciJava. */
  public PulseCheckOperator() {}

  @Override
  protected void compute(Job job) {
    Channel recorded = signal.only();
    double speed = fastest / PulseRateRecipe.ADULT_FASTEST;
    double slowest = PulseRateRecipe.ADULT_SLOWEST * speed;
    Job inner = job.withOwnMessages().silent();
    searched = tfr;
    Ridges found = ridges;
    if (speed != 1 && !scaled) {
      Result afresh = call(inner, earlierSteps(), signal);
      searched = afresh.tfr();
      found = afresh.ridges();
      job.note(
          "The pulse was sought afresh from "
              + Math.round(slowest)
              + " to "
              + Math.round(fastest)
              + " a minute. Warnings about the first ridge no longer apply.");
    }
    if (found.isEmpty() || !found.time().equals(searched.time())) {
      throw new UndulaException(
          "There is no ridge on the times of the TFR. Put mhrd right before this step.");
    }
    wave = searched.source().orElse(signal);
    TimeAxis time = found.time();
    Dropouts dropouts = new Dropouts(recorded, signal.time(), speed, clipping);
    Periodicity periodicity = new Periodicity(dropouts.blank(recorded), signal.time(), speed, job);
    double[] regularity = Arrays.stream(time.toArray()).map(periodicity::regularity).toArray();
    Octaves octaves =
        new Octaves(
            searched,
            found.get(0).frequency().toArray(),
            periodicity,
            i -> regularity[i] >= CLEAR,
            slowest / 60,
            fastest / 60);
    double[] hz = octaves.hz();
    if (octaves.corrected()) {
      found = around(hz, found, inner);
    }
    double[] evidence = Arrays.stream(time.toArray()).map(periodicity::evidence).toArray();
    boolean[] present = present(hz, found.get(0).amplitude(), periodicity, evidence, speed);
    for (int i = 0; i < hz.length; i++) {
      if (dropouts.at(time.seconds(i))) {
        present[i] = false;
        evidence[i] = Double.NaN;
      }
    }
    RateReport report = RateReport.of(time, hz, present, evidence);
    octaves.tell("fastest", "fastest", job);
    report.tell("pulse", job);
    checked = report.applyTo(found, searched, job.silent());
    quality = IndexSeries.of(time, List.of(Channel.of("quality", "", report.quality())));
  }

  /**
   * Returns the frames with a pulse. Noise can hide the likeness of single beats and still leave a
   * clear line under a long window, so a stretch is also kept if such a line lies at the wave's
   * period. The line then becomes its evidence.
   */
  private boolean[] present(
      double[] hz, Channel amplitude, Periodicity periodicity, double[] evidence, double speed) {
    TimeAxis time = searched.time();
    boolean[] present = new boolean[hz.length];
    double[] doubtful = new double[hz.length];
    for (int i = 0; i < hz.length; i++) {
      present[i] = periodicity.isPresent(time.seconds(i));
      doubtful[i] =
          !present[i] && Math.abs(periodicity.hz(time.seconds(i)) / hz[i] - 1) < 0.1
              ? hz[i]
              : Double.NaN;
    }
    double[] line = Presence.evidence(searched.layer(Tfr.UNSQUEEZED).orElse(searched), doubtful);
    for (Span run :
        Span.where(hz.length, i -> !present[i] && !Double.isNaN(periodicity.hz(time.seconds(i))))) {
      long clear = Arrays.stream(line, run.from(), run.to()).filter(value -> value > 0).count();
      boolean brief =
          run.size() * time.stepSeconds() * speed <= JOLT_SECONDS
              && run.from() > 0
              && run.to() < hz.length
              && present[run.from() - 1]
              && present[run.to()];
      boolean hasLine = 3 * clear >= 2L * run.size();
      Arrays.fill(present, run.from(), run.to(), hasLine || (brief && goesOn(amplitude, run)));
      for (int i = run.from(); i < run.to() && hasLine; i++) {
        evidence[i] = line[i] > evidence[i] ? line[i] : evidence[i];
      }
    }
    return present;
  }

  /**
   * A jolt adds to the wave, whereas the ridge fades when the pulse stops or the sensor comes off.
   */
  private static boolean goesOn(Channel amplitude, Span run) {
    // The ridge fades before the run begins, so it is compared with what lies farther out.
    double before = amplitude.slice(Math.max(0, run.from() - run.size()), run.from()).median();
    double after =
        amplitude.slice(run.to(), Math.min(amplitude.size(), run.to() + run.size())).median();
    return amplitude.slice(run.from(), run.to()).median() >= 0.5 * Math.min(before, after);
  }

  /** Finds the harmonics of a corrected fundamental. */
  private Ridges around(double[] hz, Ridges first, Job job) {
    Ridges known = Ridges.of(first.time(), List.of(Ridge.of(1, hz, hz, "")));
    return call(
            job, "mhrd fundamental=input harmonics=" + first.modes().get(0).size(), searched, known)
        .ridges();
  }

  /** The steps that come before this one in the recipe, for this band. */
  private String earlierSteps() {
    Pipeline recipe = undula().resolve(Pipeline.parse("pulse-rate fastest=" + fastest));
    return Pipeline.of(
            recipe.steps().stream().takeWhile(step -> !step.id().equals(info().id())).toList())
        .toString();
  }
}
