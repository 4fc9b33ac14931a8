package org.undula.ridge.period;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.RhythmTest;
import org.undula.data.TimeAxis;
import org.undula.dsp.SmoothTrend;
import org.undula.dsp.Statistics;

/**
 * Whether a record holds a rhythm: yes, no, or cannot tell, with the reason.
 *
 * @param rhythm the rhythm, if the answer is yes
 * @param best what came nearest to being one, also if it is too slow or outside the band
 */
public record Verdict(RhythmTest test, Optional<Finding> rhythm, Optional<Finding> best) {
  /** A period is believed from this many cycles, or from the second number if it was expected. */
  private static final double FEWEST_CYCLES = 1.95;

  private static final double FEWEST_EXPECTED_CYCLES = 1.5;

  /** An estimate may lie beyond the band by this share of a cycle over the record. */
  private static final double LEEWAY_CYCLES = 0.2;

  /** Evidence with less than this chance is too much for a no, as in Jeffreys's scale. */
  private static final double HINT = 0.15;

  /** A record is ruled by a slow swing if that holds this share of what a parabola leaves. */
  private static final double RULING = 0.6;

  /** A course that covers its range this many times has turned back, as bleaching does not. */
  private static final double TURNING = 1.4;

  /** Judges mended samples. The question's periods are in seconds. */
  public static Verdict of(double[] samples, TimeAxis time, Question question, double level) {
    double shortest = question.shortest();
    double longest = question.longest();
    int[] present =
        IntStream.range(0, samples.length).filter(i -> !Double.isNaN(samples[i])).toArray();
    if (present.length < Finding.LEAST_SAMPLES) {
      return open(
          "the record has only "
              + present.length
              + (present.length == 1 ? " sample" : " samples")
              + ", and at least "
              + Finding.LEAST_SAMPLES
              + " are needed",
          level,
          Optional.empty());
    }
    if (Statistics.quantile(samples, 0) == Statistics.quantile(samples, 1)) {
      return open("the record does not vary", level, Optional.empty());
    }
    int size = present[present.length - 1] - present[0] + 1;
    double step = time.stepSeconds();
    boolean expected = question.expects();
    double fewest = expected ? FEWEST_EXPECTED_CYCLES : FEWEST_CYCLES;
    if (size * step < fewest * shortest) {
      return open(
          "the record lasts "
              + Units.time(size * step)
              + ", which is too short for periods of "
              + Units.time(shortest)
              + " and more",
          level,
          Optional.empty());
    }
    if (longest < 2.25 * step) {
      return open(
          "samples "
              + Units.time(step)
              + " apart are too few for periods of "
              + Units.time(longest)
              + " and less",
          level,
          Optional.empty());
    }
    Optional<Finding> best = Finding.in(samples, question.inSamples(step));
    Finding found = best.orElse(null);
    double chance = found == null ? 1 : found.chance();
    String about = found == null ? "" : about(found.period() * step);
    boolean inside =
        found != null
            && found.cycles() + LEEWAY_CYCLES >= found.span().size() * step / longest
            && found.cycles() - LEEWAY_CYCLES <= found.span().size() * step / shortest;
    if (found != null && chance <= HINT && found.cycles() < fewest) {
      return open(
          "the record is too short. It swings with a period of "
              + about
              + ", but holds fewer than two such cycles",
          level,
          best);
    }
    if (found != null && chance <= level && !inside) {
      return open(
          "it repeats with a period of "
              + about
              + ", which is outside the periods that were searched",
          level,
          best);
    }
    if (found != null && chance <= level) {
      return new Verdict(yes(found, found.period() * step, time, level), best, best);
    }
    // What lies outside the band is no evidence for a rhythm in it.
    double shown = inside ? chance : 1;
    if (inside && chance < HINT) {
      return new Verdict(
          new RhythmTest(
              shown,
              level,
              "there are signs of a period of " + about + ", but noise could give them",
              true),
          Optional.empty(),
          best);
    }
    if (2 * present.length < size) {
      return new Verdict(
          new RhythmTest(shown, level, "more than half of the record is missing", true),
          Optional.empty(),
          best);
    }
    if (2 * longest > size * step && !expected && swingsSlowly(samples, size)) {
      return new Verdict(
          new RhythmTest(
              shown,
              level,
              "the record is too short to show whether its slowest swings are a rhythm, drift or noise",
              true),
          Optional.empty(),
          best);
    }
    String range =
        rough(Math.max(shortest, 2.25 * step))
            + " and "
            + rough(Math.min(longest, size * step / fewest));
    return new Verdict(
        new RhythmTest(
            shown, level, "no period between " + range + " stands out from the noise", false),
        Optional.empty(),
        best);
  }

  /** Returns the test that a finding passed, with its period in seconds as finally measured. */
  public static RhythmTest yes(Finding found, double period, TimeAxis time, double level) {
    double cycles = found.span().size() * time.stepSeconds() / period;
    String where =
        found.span().size() > 0.9 * time.size()
            ? ""
            : " from "
                + rough(time.seconds(found.span().from()))
                + " to "
                + rough(time.seconds(found.span().to() - 1));
    return new RhythmTest(
        found.chance(),
        level,
        "it repeats "
            + "about every "
            + rough(period)
            + ", over "
            + Words.number(cycles < 10 ? Math.round(10 * cycles) / 10.0 : Math.round(cycles))
            + " cycles"
            + where,
        false);
  }

  /** Returns what to tell of a record in which no rhythm was found. */
  public static String warning(RhythmTest test) {
    return (test.open() ? "Cannot tell whether there is a rhythm" : "No rhythm was found")
        + (test.reason().isEmpty() ? "" : ": " + test.reason())
        + ".";
  }

  private static String about(double seconds) {
    return "about " + rough(seconds);
  }

  /** Spells a time to three digits. */
  private static String rough(double seconds) {
    String[] parts = Units.time(seconds).split(" ", 2);
    return new BigDecimal(parts[0]).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        + " "
        + parts[1];
  }

  private static Verdict open(String reason, double level, Optional<Finding> best) {
    return new Verdict(new RhythmTest(1, level, reason, true), Optional.empty(), best);
  }

  /** Returns whether waves of up to three cycles hold most of what a parabola leaves. */
  private static boolean swingsSlowly(double[] samples, int size) {
    double all = Statistics.deviation(SmoothTrend.removed(samples, 10.0 * size));
    double[] fast = SmoothTrend.removed(samples, Math.max(4, size / 4.0));
    double[] slow =
        IntStream.range(0, samples.length)
            .mapToDouble(i -> samples[i] - fast[i])
            .filter(Double::isFinite)
            .toArray();
    double travelled =
        IntStream.range(1, slow.length).mapToDouble(i -> Math.abs(slow[i] - slow[i - 1])).sum();
    return Statistics.deviation(fast) < Math.sqrt(1 - RULING) * all
        && travelled > TURNING * (Statistics.quantile(slow, 1) - Statistics.quantile(slow, 0));
  }
}
