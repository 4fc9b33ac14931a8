package org.undula.ridge.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.undula.Units;
import org.undula.data.Span;
import org.undula.data.TimeAxis;

/**
 * A record without its artefacts. Spikes and square waves look like artefacts too, so jumps that
 * come in a rhythm of their own are left in, as are the bouts of a record that rests between them.
 */
public final class Mending {
  /** The mended record. */
  public final double[] samples;

  /** What was set aside, in order of kind and then of time. */
  public final List<Fault> faults;

  private Mending(double[] samples, List<Fault> faults) {
    this.samples = samples;
    this.faults = faults;
  }

  /** Fewer jumps than this are no rhythm, however evenly they come. */
  private static final int FEWEST_JUMPS = 4;

  /** The chance at which they are taken for one. */
  private static final double CHANCE = 0.02;

  /** More steps than this are the signal's own events, such as spikes that decay. */
  private static final int MOST_STEPS = 4;

  private static final int MOST_NAMED = 6;

  /** What is wrong with a stretch. */
  public enum Kind {
    /** It holds one value, and is made blank. */
    FILLING,
    /** It jumps away and back, and is bridged if brief, or else made blank. */
    BAD_FRAMES,
    /** The level jumps at its start, and all that follows is moved back. */
    STEP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** One stretch that was set aside. */
  public record Fault(Kind kind, Span span) {
    /** Names it by its frames, counted from 1, and its time. */
    String describe(TimeAxis time) {
      return (kind == Kind.BAD_FRAMES ? "bad " : "a " + kind + " at ")
          + (span.size() == 1 ? "frame " : "frames " + (span.from() + 1) + " to ")
          + span.to()
          + " ("
          + Units.time(time.seconds(span.from()))
          + ")";
    }
  }

  /** Mends a copy of samples that may have gaps. */
  public static Mending of(double[] samples) {
    Artefacts found = new Artefacts(samples);
    List<Fault> faults = new ArrayList<>();
    found.fillings.forEach(span -> faults.add(new Fault(Kind.FILLING, span)));
    if (found.steps.size() > MOST_STEPS
        || (found.jumps() > 0 && Finding.rests(samples))
        || (found.jumps() >= FEWEST_JUMPS && areRhythmic(found))) {
      return new Mending(found.measured, faults);
    }
    double[] mended = found.mended.clone();
    double[] bridged = Finding.bridged(mended, Artefacts.FEW_FRAMES);
    for (Span span : found.badFrames) {
      faults.add(new Fault(Kind.BAD_FRAMES, span));
      System.arraycopy(bridged, span.from(), mended, span.from(), span.size());
    }
    found.steps.forEach(step -> faults.add(new Fault(Kind.STEP, new Span(step, step + 1))));
    return new Mending(mended, faults);
  }

  private static boolean areRhythmic(Artefacts found) {
    int size = found.measured.length;
    if (size > Finding.MOST_SAMPLES || found.jumps() > PeriodSearch.MOST_COSINES / 4) {
      return true;
    }
    Finding with = Finding.in(found.measured, new Question(2, size, false)).orElse(null);
    if (with == null || with.chance() > CHANCE || with.cycles() > 2 * found.jumps()) {
      return false;
    }
    // What is left of a spike still has its period, or a multiple. A rhythm beneath regular faults
    // has another.
    return Finding.in(found.mended, new Question(2, size, false))
        .filter(without -> without.odds() > Math.max(with.odds(), PeriodSearch.DECISIVE))
        .filter(without -> Math.abs(Math.IEEEremainder(without.period() / with.period(), 1)) > 0.1)
        .isEmpty();
  }

  /** Returns the faults as the object of a sentence. */
  public String describe(TimeAxis time) {
    return faults.stream()
            .limit(MOST_NAMED)
            .map(fault -> fault.describe(time))
            .collect(Collectors.joining(", "))
        + (faults.size() > MOST_NAMED ? " and " + (faults.size() - MOST_NAMED) + " more" : "");
  }

  /** Returns a copy with the stretches that hold one value made blank. */
  public static double[] withoutFillings(double[] samples) {
    double[] measured = samples.clone();
    Artefacts.fillings(samples)
        .forEach(span -> Arrays.fill(measured, span.from(), span.to(), Double.NaN));
    return measured;
  }
}
