package org.undula.ridge.rhythm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Members;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Cone;
import org.undula.data.RhythmTest;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.RidgeDetector;
import org.undula.operator.Takes;
import org.undula.report.Plain;
import org.undula.ridge.period.Finding;
import org.undula.ridge.period.Verdict;
import org.undula.ridge.waveform.Waveform;

/** Finds every oscillation that noise does not explain. */
@Plugin(
    type = RidgeDetector.class,
    name = "rhythms",
    label = "Rhythms",
    menuPath = RidgeDetector.MENU + "Find Rhythms...",
    headless = true,
    description =
        "Finds every significant oscillation with its start and end, and groups harmonics with their fundamental. It needs no count, and finds none in noise.")
public final class RhythmsOperator extends RidgeDetector {
  /** The second of two tests must be this many times as sure, so that it adds few false alarms. */
  private static final double SECOND_TEST = 30;

  /** An offset of more than so many of the signal's deviations hides rhythms at the ends. */
  private static final double OFFSET_DEVIATIONS = 2;

  /** A rhythm is followed without a guide if its peak is narrower than so many of the window's. */
  private static final double STEADY_SPREADS = 0.7;

  @Parameter(
      label = "Unfiltered signal",
      required = false,
      persist = false,
      style = NAMED_ONLY,
      description =
          "The signal before it was detrended or filtered, from which the verdict is then reached.")
  @Takes(Intake.ONE_CHANNEL)
  private @Nullable Signal record;

  @Parameter(
      label = "Background",
      choices = {"auto", "white", "red", "power-law"},
      description = NoiseTest.BACKGROUND_HELP)
  private String background = AUTO;

  @Parameter(
      label = "Level",
      style = POSITIVE,
      max = "0.5",
      description =
          "The accepted chance of finding a rhythm in a record of pure noise. In a study it is the accepted share of noise among the members called rhythmic.")
  private double level = 0.05;

  @Parameter(
      label = "Follow the main rhythm throughout",
      description =
          "Whether to keep only the main rhythm's fundamental, and follow it also where it is weak. It is then judged from the signal itself, from two cycles on.")
  private boolean whole = false;

  @Parameter(
      label = "Surrogates",
      style = INTEGER_OR_AUTO,
      min = "19",
      max = "100000",
      description =
          "The noise records that are analysed when a transform has no closed form. Automatic: enough for the level.")
  private String surrogates = AUTO;

  @Parameter(label = "Seed", description = "The same seed gives the same surrogates.")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, description = "A row for each stretch of each rhythm.")
  private Table stretches;

  @Parameter(type = ItemIO.OUTPUT)
  private Table verdict;

  @Parameter(type = ItemIO.OUTPUT)
  private RhythmTest test;

  @Parameter(
      type = ItemIO.OUTPUT,
      required = false,
      description = "The main rhythm's measures, if it is followed throughout.")
  private @Nullable Waveform waveform;

  /** For SciJava. */
  public RhythmsOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "Rhythms"
            + Plain.ofBand(number("fmin"), number("fmax"))
            + " were tested against "
            + (background.equals(AUTO) ? "" : background + " ")
            + "noise that was fitted to the record itself, at a level of "
            + account.setting("level")
            + (account.run().find(Members.class).isPresent()
                ? ", with the false discovery rate held to that level over all records (Benjamini and Hochberg 1995)."
                : ".")
            + (whole
                ? " The main rhythm was followed from start to end. Its period, amplitude, peak time and damping are those of a fitted damped wave with harmonics and a trend or, if it lost its phase, the medians along its ridge."
                : ""));
  }

  @Override
  protected Ridges detect(Tfr input, Job job) {
    Tfr tfr = unsqueezed(withoutOffset(input, job));
    double lowHz = Math.max(tfr.frequency().minHz(), fminOr(tfr.frequency()::minHz));
    double highHz = Math.min(tfr.frequency().maxHz(), fmaxOr(tfr.frequency()::maxHz));
    Span band =
        tfr.frequency().band(fminOr(tfr.frequency()::minHz), fmaxOr(tfr.frequency()::maxHz));
    if (tfr.bins() < 3 || NoiseTest.signalOf(tfr).channels().size() > 1) {
      throw new UndulaException(
          "A rhythm is a peak over frequency in one channel's TFR, so this needs such a TFR with at least three bins. Widen the transform's band, or use significance.");
    }
    Witness witness =
        Witness.of(
            tfr,
            Optional.ofNullable(record),
            lowHz,
            highHz,
            background.equals("white"),
            level,
            job);
    job.progress(0.1);
    Cone cone = new Cone(tfr, job);
    RhythmReport report = new RhythmReport(tfr, cone);
    test =
        whole
            ? followMain(tfr, band, witness, cone, report, job)
            : findAll(tfr, band, witness, report, job);
    Ridges ridges = report.ridges();
    stretches = report.table();
    verdict =
        Table.of(
            "rhythm-test",
            List.of(
                Table.Column.ofNumbers("rhythms", ridges.modes().size()),
                Table.Column.ofNumbers("smallest_p", test.pValue())));
    if (ridges.isEmpty()) {
      job.warn(Verdict.warning(test));
    } else if (!whole
        && witness.verdict.rhythm().isEmpty()
        && witness
            .verdict
            .best()
            .filter(found -> found.chance() <= level / SECOND_TEST)
            .isPresent()) {
      job.warn("These rhythms may be harmonics: " + witness.verdict.test().reason() + ".");
    }
    return ridges;
  }

  private static Tfr unsqueezed(Tfr tfr) {
    return tfr.layer(Tfr.UNSQUEEZED).filter(plain -> plain.response().isPresent()).orElse(tfr);
  }

  /**
   * A framed transform sees zeros beyond the ends, and so a step as high as the offset. That would
   * drown the rhythms there, so such a TFR is made again without it.
   */
  private Tfr withoutOffset(Tfr tfr, Job job) {
    Tfr.Making making = tfr.making().orElse(null);
    int top = tfr.bins() - 1;
    if (making == null
        || making.signal().channels().size() > 1
        || making.signal().size() > Finding.MOST_SAMPLES
        || tfr.timeSpreadSeconds(0) != tfr.timeSpreadSeconds(top)) {
      return tfr;
    }
    Channel channel = making.signal().only();
    double[] samples = channel.toArray();
    double mean = channel.mean();
    if (!(Math.abs(mean) > OFFSET_DEVIATIONS * Statistics.deviation(samples))) {
      return tfr;
    }
    Arrays.setAll(samples, i -> samples[i] - mean);
    Signal centred =
        making.signal().withChannels(List.of(Channel.of(channel.name(), channel.unit(), samples)));
    Tfr again = call(job.silent().withOwnMessages(), making.steps(), centred).tfr();
    return again.time().equals(tfr.time()) && again.bins() == tfr.bins() ? again : tfr;
  }

  /** The lines of the TFR come first, and the signal bears them out or adds to them. */
  private RhythmTest findAll(Tfr tfr, Span band, Witness witness, RhythmReport report, Job job) {
    TfrSearch search = search(tfr, band, job.part(0.1, 1));
    List<Rhythm> rhythms = witness.bearOut(search.rhythms(), level / SECOND_TEST);
    rhythms.forEach(report::add);
    RhythmTest own = witness.verdict.test();
    if (rhythms.isEmpty()) {
      // What the signal alone suggests, but too weakly to count beside the lines, is left open.
      boolean hint = own.pValue() <= level;
      return new RhythmTest(
          Math.max(Math.nextUp(level), search.smallestP()),
          level,
          hint
              ? "the TFR shows no clear line, though there are signs that " + own.reason()
              : own.reason(),
          hint || own.open());
    }
    return new RhythmTest(
        rhythms.stream().mapToDouble(rhythm -> rhythm.chance).min().orElseThrow(),
        level,
        rhythms.size() == 1
            ? "one rhythm stands out from the noise"
            : rhythms.size() + " rhythms stand out from the noise",
        false);
  }

  /**
   * The signal comes first. The lines of the TFR guide a rhythm that sweeps, and stand in for one
   * that sweeps too far, or has too many cycles, to be judged from the signal.
   */
  private RhythmTest followMain(
      Tfr tfr, Span band, Witness witness, Cone cone, RhythmReport report, Job job) {
    Finding found = witness.verdict.rhythm().orElse(null);
    double period = found == null ? Double.NaN : found.period() / witness.record.rateHz();
    boolean steady =
        found != null
            && found.width() / period
                < tfr.frequencySpreadHz(tfr.frequency().nearest(1 / period)) * STEADY_SPREADS;
    boolean lost =
        found == null && witness.verdict.best().filter(best -> best.chance() <= level).isEmpty();
    List<Rhythm> lines =
        (lost || (found != null && !steady) || witness.missed(tfr.frequency().hz(band.to() - 1)))
            ? search(tfr, band, job.part(0.1, 0.9)).rhythms()
            : List.of();
    Optional<Rhythm> guide =
        found == null || steady ? Optional.empty() : witness.lineOf(found, lines);
    Course course = found == null ? null : Course.of(tfr, found, guide.map(Rhythm::fundamental));
    double energy =
        course == null
            ? 0
            : Arrays.stream(course.amplitude)
                .filter(size -> size > 0)
                .map(size -> size * size)
                .sum();
    Rhythm line =
        lines.stream()
            .filter(each -> lost || witness.missed(each.hz(0.5)))
            .filter(each -> witness.lasts(each) && each.energy() > energy)
            .filter(
                each ->
                    witness.missed(each.hz(0.5))
                        || (each.chance <= level / SECOND_TEST && !witness.isSpiky(each)))
            .max(Comparator.comparingDouble(Rhythm::energy))
            .orElse(null);
    if (line != null) {
      double chance = Math.min(level, SECOND_TEST * line.chance);
      Course along = Course.of(tfr, line.fundamental(), chance, true);
      Span seen = line.fundamental().span();
      waveform =
          new CourseMeasures(along, tfr.time(), cone, witness).of(seen, 1 / line.hz(0.5), true);
      report.add(along, seen, waveform, line.harmonics.size(), chance);
      return new RhythmTest(
          chance,
          level,
          "a line of " + Math.round(line.cycles()) + " cycles stands out from the noise",
          false);
    }
    waveform = Waveform.NONE;
    if (found != null && course != null) {
      Span seen = Course.framesOf(tfr, found.span());
      waveform =
          new CourseMeasures(course, tfr.time(), cone, witness).of(seen, period, found.wanders());
      report.add(course, seen, waveform, found.harmonics(), found.chance());
      return Verdict.yes(found, waveform.period().value(), witness.record.time(), level);
    }
    return witness.verdict.test();
  }

  private TfrSearch search(Tfr tfr, Span band, Job job) {
    return NoiseTest.of(
            tfr,
            NoiseTest.model(background.equals(AUTO) ? "mixture" : background, tfr),
            integerOr("surrogates", () -> NoiseTest.surrogatesFor(level)),
            seed,
            (steps, signal, part) -> call(part, steps, signal).tfr(),
            job.part(0, 0.2).withOwnMessages())
        .map(
            noise ->
                TfrSearch.of(
                    tfr,
                    band,
                    noise,
                    level,
                    (settings, signal) ->
                        call(job.silent().withOwnMessages(), "stft", settings, signal).tfr(),
                    job.part(0.2, 1)))
        .orElse(TfrSearch.NOTHING);
  }
}
