package org.undula.tf.cwt;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Takes;
import org.undula.operator.Transform;
import org.undula.report.Plain;

/** The settings that the wavelet transforms share, and their automatic values. */
@Takes(Intake.ONE_CHANNEL)
public abstract class WaveletOperator extends Transform {
  private static final String MORLET = "morlet";
  private static final String MORSE = "morse";
  private static final String REFLECT = "reflect";

  /**
   * The automatic band ends where this many deviations of the wavelet fill the signal, or so many
   * octaves down.
   */
  private static final double DEVIATIONS_IN_SIGNAL = 4;

  private static final int MOST_OCTAVES = 10;

  /**
   * The automatic hop keeps at least so many frames, and so many to a deviation of the shortest
   * wavelet.
   */
  private static final int LEAST_FRAMES = 2048;

  private static final int FRAMES_PER_DEVIATION = 4;
  private static final int MOST_BINS = 20_000;

  @Parameter(
      label = "Wavelet",
      choices = {MORLET, MORSE},
      description =
          "Morlet's wavelet has a Gaussian envelope. A generalised Morse wavelet stays analytic when it is short.")
  private String wavelet = MORLET;

  @Parameter(
      label = "Cycles",
      min = "3",
      max = "200",
      description =
          "The wavelet's length, as the periods within 2 pi deviations of its envelope. More cycles separate frequencies better and times worse.")
  private double cycles = 6;

  @Parameter(
      label = "Morse symmetry",
      min = "1",
      max = "6",
      description = "The gamma of a Morse wavelet. At 3 its spectrum is symmetric.")
  private double gamma = 3;

  @Parameter(
      label = "Voices per octave",
      min = "1",
      max = "1024",
      description = "The bins for each doubling of the frequency.")
  private int voices = 32;

  @Parameter(
      label = "Frequency step (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The spacing of evenly spaced bins. With auto, the bins are logarithmic.")
  private String step = AUTO;

  @Parameter(
      label = "Frequencies (Hz)",
      required = false,
      description = "Rising frequencies with commas between, in place of the band and its spacing.")
  private @Nullable String frequencies = "";

  @Parameter(
      label = "Hop (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time between frames. The automatic hop skips samples only where even the shortest wavelet is long.")
  private String hop = AUTO;

  @Parameter(
      label = "Fewest cycles in the record",
      style = POSITIVE_OR_AUTO,
      description =
          "Where the band ends if fmin is automatic: at the rhythm that fits so many times into the record. Automatic: where the wavelet fills it, which is about four.")
  private String fewest = AUTO;

  @Parameter(
      label = "Beyond the ends",
      choices = {REFLECT, "mean"},
      description =
          "What stands in for the signal beyond its ends and in gaps: its mirror image, or its mean.")
  private String edges = REFLECT;

  WaveletOperator() {}

  /** Sets the default length of the wavelet. */
  WaveletOperator(double usualCycles) {
    cycles = usualCycles;
  }

  /** Returns the spacing of the bins if none is given, or nothing for logarithmic ones. */
  OptionalDouble usualStep(double lowestHz, double highestHz) {
    return OptionalDouble.empty();
  }

  /** Computes the result from the plain transform's description. */
  abstract Tfr transform(Cwt cwt, int voicesPerOctave, Job job);

  @Override
  protected final void check() {
    super.check();
    if (wavelet.equalsIgnoreCase(MORSE) && cycles * cycles < 3 * gamma) {
      throw new UndulaException(
          "A Morse wavelet of "
              + Words.number(cycles)
              + " cycles with gamma "
              + Words.number(gamma)
              + " dies away too slowly. Raise cycles to "
              + Words.number(Math.ceil(10 * Math.sqrt(3 * gamma)) / 10)
              + ", or lower gamma.");
    }
    if (givenAxis().isPresent() && number("step").isPresent()) {
      throw new UndulaException("Both frequencies and step are given. Give one of them.");
    }
  }

  @Override
  protected final Tfr transform(Signal input, Job job) {
    ExtendedSignal extended = new ExtendedSignal(input.only(), edges.equalsIgnoreCase(REFLECT));
    Wavelet mother = mother(cycles);
    FrequencyAxis axis =
        givenAxis()
            .map(given -> checked(given, input))
            .orElseGet(() -> spacedAxis(input, mother, job));
    return transform(
        new Cwt(input, extended, mother, axis, hopSamples(input, mother.spread(axis.maxHz()), job)),
        voices,
        job);
  }

  /** Returns the settings in words, to follow the transform's name in a paragraph of methods. */
  final String inWords(Account account) {
    return Plain.ofBand(number("fmin"), number("fmax"))
        + " was computed with a "
        + (wavelet.equalsIgnoreCase(MORSE)
            ? "Morse wavelet of symmetry " + account.setting("gamma") + " and "
            : "Morlet wavelet of ")
        + account.setting("cycles")
        + " cycles, "
        + (givenAxis().isPresent()
            ? "at the frequencies " + frequencies
            : number("step").isPresent()
                ? "in steps of " + account.setting("step")
                : "at " + voices + " frequencies per octave")
        + ". Beyond its ends the signal was "
        + (edges.equalsIgnoreCase(REFLECT) ? "mirrored." : "continued with its mean.");
  }

  /** Returns the chosen kind of wavelet with so many cycles. */
  final Wavelet mother(double length) {
    return wavelet.equalsIgnoreCase(MORSE) ? Wavelet.morse(length, gamma) : Wavelet.morlet(length);
  }

  private Optional<FrequencyAxis> givenAxis() {
    double[] hz = numbers("frequencies");
    return hz.length == 0 ? Optional.empty() : Optional.of(FrequencyAxis.of(hz));
  }

  private static FrequencyAxis checked(FrequencyAxis given, Signal input) {
    double slowest = slowestHz(input);
    if (given.minHz() < slowest || given.maxHz() > input.rateHz() / 2 * (1 + 1e-9)) {
      throw new UndulaException(
          "The frequencies must lie between "
              + Units.frequency(slowest)
              + ", one cycle in the whole signal, and "
              + Units.frequency(input.rateHz() / 2)
              + ", half the sample rate. Leave out the others.");
    }
    return given;
  }

  private FrequencyAxis spacedAxis(Signal input, Wavelet mother, Job job) {
    double highest = fmaxBelowNyquist(job, () -> input.rateHz() / 2);
    double slowest = slowestHz(input);
    if (highest < slowest) {
      throw new UndulaException(
          "The signal lasts "
              + Units.time(input.time().durationSeconds())
              + ", less than one cycle at "
              + Units.frequency(highest)
              + ". Give a longer signal, or raise fmax.");
    }
    // A logarithmic axis cannot start at 0 Hz, so that counts as automatic.
    double asked = number("fmin").orElse(0);
    double fitting = DEVIATIONS_IN_SIGNAL * mother.spread(1) / input.time().durationSeconds();
    OptionalDouble cyclesInRecord = number("fewest");
    double lowest =
        asked > 0
            ? asked
            : cyclesInRecord.isPresent()
                ? Math.min(
                    cyclesInRecord.getAsDouble() / input.time().durationSeconds(), highest / 2)
                : Math.max(Math.min(fitting, highest / 2), Math.scalb(highest, -MOST_OCTAVES));
    if (asked == 0 && cyclesInRecord.isEmpty() && lowest > fitting && highest / 2 > lowest) {
      job.note(
          "The automatic band ends "
              + MOST_OCTAVES
              + " octaves down, at "
              + Plain.frequency(lowest)
              + ". Give fmin to see slower rhythms.");
    }
    if (asked > 0 && asked < slowest) {
      job.warn(
          "fmin is raised to " + Plain.frequency(slowest) + ", one cycle in the whole signal.");
    }
    lowest = Math.min(highest, Math.max(lowest, slowest));
    FrequencyAxis axis;
    OptionalDouble spacing =
        number("step").isPresent() ? number("step") : usualStep(lowest, highest);
    if (spacing.isPresent()) {
      double stepHz = numberOr("step", spacing::getAsDouble);
      double first =
          lowest == asked
              ? lowest
              : Math.min(highest, asked + stepHz * Math.ceil((lowest - asked) / stepHz));
      axis = FrequencyAxis.linear(first, stepHz, bins((highest - first) / stepHz));
    } else {
      int bins = bins(voices * Math.log(highest / lowest) / Math.log(2));
      axis =
          FrequencyAxis.logarithmic(
              lowest == asked ? lowest : highest * Math.pow(2, (1.0 - bins) / voices),
              voices,
              bins);
    }
    recordUsed("fmin", axis.minHz());
    return axis;
  }

  /**
   * Returns one cycle in the whole signal, less a little so that rounding does not refuse that very
   * frequency.
   */
  private static double slowestHz(Signal input) {
    return (1 - 1e-12) / input.time().durationSeconds();
  }

  private static int bins(double steps) {
    if (steps >= MOST_BINS) {
      throw new UndulaException(
          "That makes "
              + Words.number(Math.floor(steps) + 1)
              + " frequencies, but "
              + MOST_BINS
              + " is the most. Narrow the band, or ask for fewer voices or a larger step.");
    }
    return (int) (steps + 1e-6) + 1;
  }

  private int hopSamples(Signal input, double shortestSpreadSeconds, Job job) {
    double spread = shortestSpreadSeconds * input.rateHz();
    OptionalDouble asked = number("hop");
    int samples =
        asked.isPresent()
            ? (int)
                Math.max(
                    1, Math.min(input.size(), Math.round(asked.getAsDouble() * input.rateHz())))
            : Integer.highestOneBit(
                (int)
                    Math.max(
                        1,
                        Math.min(
                            spread / FRAMES_PER_DEVIATION, input.size() / (double) LEAST_FRAMES)));
    recordUsed("hop", samples / input.rateHz());
    if (samples > 2 * DEVIATIONS_IN_SIGNAL * spread) {
      job.note(
          "The hop is longer than the shortest wavelet, so a brief event at a high frequency can fall between frames.");
    }
    return samples;
  }
}
