package org.undula.ridge.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.undula.Job;
import org.undula.Units;
import org.undula.data.RhythmTest;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.SmoothTrend;
import org.undula.dsp.Statistics;
import org.undula.ridge.period.Finding;
import org.undula.ridge.period.Mending;
import org.undula.ridge.period.Question;
import org.undula.ridge.period.Verdict;

/** What the signal itself says of the rhythms in its TFR. */
final class Witness {
  /** A band that reaches down to so few cycles ends where the record does, not by choice. */
  private static final double BAND_END_CYCLES = 5;

  /** A line of so many cycles is no accident of spikes or bouts. */
  private static final double MANY_CYCLES = 20;

  /** Gaussian noise has the kurtosis 3, and a wave less. */
  private static final double SPIKY = 4;

  /** A line is a finding's own within this share of its frequency, or of a multiple. */
  private static final double NEAR = 0.15;

  /** A rhythm with less than this share left of its amplitude was filtered out on purpose. */
  private static final double REMOVED = 0.1;

  final Verdict verdict;

  /** The mended samples. It is empty for a record that is too long to be judged in one piece. */
  final double[] samples;

  final Signal record;
  private final Tfr tfr;

  private Witness(Tfr tfr, Signal record, double[] samples, Verdict verdict) {
    this.tfr = tfr;
    this.record = record;
    this.samples = samples;
    this.verdict = verdict;
  }

  /**
   * Judges the signal behind a TFR between two frequencies.
   *
   * @param earlier the same signal, mended but not yet filtered
   */
  static Witness of(
      Tfr tfr,
      Optional<Signal> earlier,
      double lowHz,
      double highHz,
      boolean white,
      double level,
      Job job) {
    Signal source = NoiseTest.signalOf(tfr);
    if (source.size() > Finding.MOST_SAMPLES) {
      return new Witness(
          tfr,
          source,
          new double[0],
          new Verdict(new RhythmTest(1, level), Optional.empty(), Optional.empty()));
    }
    double span = source.time().durationSeconds();
    boolean open =
        lowHz < 1.001 * tfr.frequency().minHz()
            && lowHz * span < BAND_END_CYCLES
            && highHz > 2 * lowHz;
    Question question =
        new Question(1 / highHz, open ? Double.POSITIVE_INFINITY : 1 / lowHz, white);
    Optional<Witness> unfiltered =
        earlier
            .filter(signal -> signal.time().equals(source.time()))
            .map(signal -> judged(tfr, signal, signal.only().toArray(), question, level))
            .filter(
                witness ->
                    witness
                        .verdict
                        .rhythm()
                        .filter(found -> witness.isRemoved(found, source))
                        .isEmpty());
    if (unfiltered.isPresent()) {
      return unfiltered.get();
    }
    Mending mending = Mending.of(source.only().toArray());
    if (!mending.faults.isEmpty()) {
      job.warn(
          "In judging the rhythms, these were set aside: "
              + mending.describe(source.time())
              + ". The TFR still shows them. Put the step mend first to remove them there too.");
    }
    return judged(tfr, source, mending.samples, question, level);
  }

  private static Witness judged(
      Tfr tfr, Signal signal, double[] samples, Question question, double level) {
    Verdict verdict = Verdict.of(samples, signal.time(), question, level);
    double period = verdict.rhythm().map(found -> found.period() / signal.rateHz()).orElse(0.0);
    if (period * tfr.frequency().minHz() > 1 + NEAR) {
      String reason =
          verdict.test().reason()
              + ", which is slower than the transform reaches. Give the transform fmin=1/"
              + Units.time(1.5 * period).replace(" ", "");
      verdict =
          new Verdict(new RhythmTest(1, level, reason, true), Optional.empty(), verdict.best());
    }
    return new Witness(tfr, signal, samples, verdict);
  }

  private boolean isRemoved(Finding found, Signal filtered) {
    return swing(filtered.only().toArray(), found.period())
        < REMOVED * swing(samples, found.period());
  }

  /** Returns the size of the waves within an octave of a period. */
  private static double swing(double[] values, double period) {
    double[] quick = SmoothTrend.removed(values, Math.max(4, 1.4 * period));
    double[] quicker =
        period < 6 ? new double[quick.length] : SmoothTrend.removed(quick, period / 1.4);
    Arrays.setAll(quick, i -> quick[i] - quicker[i]);
    return Statistics.deviation(quick);
  }

  /** Returns whether the band reaches frequencies that were too fast to be judged. */
  boolean missed(double hz) {
    return samples.length == 0 || hz * Finding.shortestIn(samples.length) > record.rateHz();
  }

  /** Returns the line that a finding follows, if there is one. */
  Optional<Rhythm> lineOf(Finding found, List<Rhythm> rhythms) {
    double hz = record.rateHz() / found.period();
    double reach = Math.max(NEAR, 2 * found.width()) * hz;
    return rhythms.stream()
        .filter(rhythm -> rhythm.hz(0.05) < hz + reach && rhythm.hz(0.95) > hz - reach)
        .max(Comparator.comparingDouble(Rhythm::energy));
  }

  /**
   * Returns the lines that the signal bears out. A finding of a chance under the level joins them
   * if they lack it, and takes those that are its harmonics.
   */
  List<Rhythm> bearOut(List<Rhythm> lines, double level) {
    Finding found = verdict.best().orElse(null);
    Optional<Rhythm> own = found == null ? Optional.empty() : lineOf(found, lines);
    Optional<Rhythm> added =
        verdict
            .rhythm()
            .filter(sure -> own.isEmpty() && sure.chance() <= level)
            // Among the lines the TFR knows best. It is beneath them that it runs out of cycles.
            .filter(
                sure ->
                    lines.stream()
                        .allMatch(line -> line.hz(0.05) * sure.period() > record.rateHz()))
            .flatMap(
                sure ->
                    Course.of(tfr, sure, Optional.empty())
                        .track(Course.framesOf(tfr, sure.span()))
                        .map(track -> new Rhythm(tfr, track, sure.chance())));
    List<Rhythm> kept = new ArrayList<>(added.stream().toList());
    for (Rhythm line : lines) {
      double multiple = found == null ? 0 : line.hz(0.5) * found.period() / record.rateHz();
      int nearest = (int) Math.round(multiple);
      boolean harmonic = own.isEmpty() && nearest >= 2 && Math.abs(multiple - nearest) < NEAR;
      if (harmonic && added.isPresent()) {
        line.harmonics.forEach(
            (each, track) -> added.get().harmonics.putIfAbsent(each * nearest, track));
      } else if (line.cycles() >= MANY_CYCLES
          || (own.filter(line::equals).isPresent() && verdict.rhythm().isPresent())
          || !(isSpiky(line)
              || (harmonic && found != null && found.chance() <= verdict.test().level()))) {
        kept.add(line);
      }
    }
    kept.sort(Comparator.comparingDouble(rhythm -> rhythm.hz(0.5)));
    return kept;
  }

  /**
   * Returns whether a line is long enough to speak for the record, as a ripple in a bout is not.
   */
  boolean lasts(Rhythm line) {
    return line.cycles() >= 5 * MANY_CYCLES
        || (line.cycles() >= MANY_CYCLES / 2
            && 4 * line.fundamental().peaks().size() > tfr.frames());
  }

  /** The test of lines is for Gaussian noise, and a few spikes or bouts in a row deceive it. */
  boolean isSpiky(Rhythm line) {
    Signal source = NoiseTest.signalOf(tfr);
    Span frames = line.fundamental().span();
    double period = source.rateHz() / line.hz(0.5);
    double[] around =
        source
            .only()
            .toArray(
                source.time().nearest(tfr.time().seconds(frames.from())),
                source.time().nearest(tfr.time().seconds(frames.to() - 1)) + 1);
    double[] waves =
        Statistics.runningMean(
            SmoothTrend.removed(around, Math.max(4, 2 * period)), (int) (period / 48));
    double[] squares = Arrays.stream(waves).map(value -> value * value).toArray();
    double spread = Statistics.deviation(squares) / Statistics.mean(squares);
    return 1 + spread * spread > SPIKY;
  }
}
