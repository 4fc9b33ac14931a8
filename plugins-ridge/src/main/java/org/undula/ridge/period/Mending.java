package org.undula.ridge.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Fewer brief jumps than this are no rhythm, however evenly they come. */
  private static final int FEWEST_JUMPS = 4;

  /** The chance at which so many are taken for one, and at which fewer steps are. */
  private static final double CHANCE = 0.02;

  private static final double CHANCE_OF_FEW = 0.15;

  /** The edges of a wave come on time within this share of its period. */
  private static final double ON_TIME = 0.12;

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
    Artefacts found = withoutOwnJumps(samples);
    List<Fault> faults = new ArrayList<>();
    found.fillings.forEach(span -> faults.add(new Fault(Kind.FILLING, span)));
    double[] mended = found.mended.clone();
    double[] bridged = Finding.bridged(mended, Artefacts.FEW_FRAMES);
    for (Span span : found.badFrames) {
      faults.add(new Fault(Kind.BAD_FRAMES, span));
      System.arraycopy(bridged, span.from(), mended, span.from(), span.size());
    }
    found.steps.forEach(step -> faults.add(new Fault(Kind.STEP, new Span(step, step + 1))));
    return new Mending(mended, faults);
  }

  /** Tries whether the jumps upwards, downwards or both are the edges of a wave. */
  private static Artefacts withoutOwnJumps(double[] samples) {
    Artefacts all = new Artefacts(samples, Set.of());
    if (all.jumps() == 0) {
      return all;
    }
    if (all.steps.size() > MOST_STEPS
        || Finding.rests(all.measured)
        || all.jumps() > PeriodSearch.MOST_COSINES / 4
        || (all.jumps() >= FEWEST_JUMPS && samples.length > Finding.MOST_SAMPLES)) {
      return new Artefacts(samples, Set.of(1, -1));
    }
    Set<Integer> doubtful =
        Stream.of(1, -1)
            .filter(
                direction ->
                    samples.length <= Finding.MOST_SAMPLES
                        && all.edges(direction).size()
                            >= (all.hasStep(direction) ? 2 : FEWEST_JUMPS))
            .collect(Collectors.toSet());
    Question any = new Question(2, samples.length, false);
    Artefacts best = all;
    Finding with = null;
    for (Set<Integer> own : List.of(Set.of(1), Set.of(-1), Set.of(1, -1))) {
      if (doubtful.containsAll(own)) {
        Artefacts tried = new Artefacts(samples, own);
        Finding wave = Finding.in(tried.mended, any).orElse(null);
        if (wave != null
            && (with == null || wave.odds() > with.odds())
            && own.stream().allMatch(direction -> areEdges(all.edges(direction), wave))) {
          best = tried;
          with = wave;
        }
      }
    }
    return with == null || hidesAnother(with, Finding.in(all.mended, any)) ? all : best;
  }

  private static boolean areEdges(List<Integer> jumps, Finding wave) {
    if (wave.cycles() > 2 * jumps.size()) {
      return false;
    }
    if (jumps.size() >= FEWEST_JUMPS && wave.chance() <= CHANCE) {
      return true;
    }
    return wave.chance() <= CHANCE_OF_FEW
        && IntStream.range(1, jumps.size())
                    .mapToDouble(i -> (jumps.get(i) - jumps.get(i - 1)) / wave.period())
                    .filter(
                        cycles -> cycles > 0.5 && Math.abs(cycles - Math.rint(cycles)) < ON_TIME)
                    .count()
                * 2
            >= jumps.size() - 1;
  }

  /**
   * What is left of a spike still has its period, or a multiple. A rhythm beneath regular faults
   * has another.
   */
  private static boolean hidesAnother(Finding with, Optional<Finding> mended) {
    return mended
        .filter(without -> without.odds() > Math.max(with.odds(), PeriodSearch.DECISIVE))
        .filter(without -> Math.abs(Math.IEEEremainder(without.period() / with.period(), 1)) > 0.1)
        .isPresent();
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
