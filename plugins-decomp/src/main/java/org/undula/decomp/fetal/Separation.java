package org.undula.decomp.fetal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.undula.Job;
import org.undula.decomp.beat.BeatPath;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;

/**
 * Takes two hearts apart in about a minute of the leads, as SAMD-MHRD takes modes apart: it peels
 * off the stronger, finds the other in what is left, and then looks for each again without the
 * other.
 */
final class Separation {
  /** Finds the strongest wave-shape mode of one series. */
  @FunctionalInterface
  interface ModeFinder {
    /** Returns its phase in radians at each sample, a multiple of 2 pi at its peaks. */
    double[] phase(
        double[] series, double rateHz, double slowestPerMinute, double fastestPerMinute);
  }

  /**
   * The two hearts, of which one that was not found has no beats, and the leads without the mother.
   */
  record Hearts(Heart maternal, Heart fetal, Leads rest) {}

  /** An adult's heart stands this many deviations above the noise; noise itself reaches 3. */
  private static final double ADULT_HEIGHT = 4.5;

  /** A QRS complex whose mean frequency is lower than this is no child's. */
  private static final double SHARP_HZ = 18;

  /** Beats that keep time with another heart more than this may be what is left of that heart. */
  private static final double LOCKED = 0.5;

  /** Beats that keep time with it fully need this many times more evidence than free ones. */
  private static final double LOCK_DOUBT = 6;

  /**
   * The best path through noise, or through what an adult's ECG leaves, scores about three quarters
   * of this sum. A heart that stands 2.5 deviations above the noise exceeds it.
   */
  private static final double NOISE_SCORE = 20;

  private static final double NOISE_SCORE_PER_SECOND = 1.8;

  /** The usual change of a fetal interval from one beat to the next, and the price of a break. */
  private static final double FETAL_WANDER = 0.025;

  private static final double FETAL_RESTART = 20;

  private static final double USUAL_FETAL = 135;
  private static final double FASTEST_FETAL = 330;
  private static final double SLOWEST_ADULT = 35;
  private static final double FASTEST_ADULT = 200;

  /** Half the length of a QRS complex with the filter's ringing, in seconds. */
  private static final double ADULT_QRS = 0.07;

  private static final double FETAL_QRS = 0.04;

  private static final BeatPath ADULT =
      new BeatPath(Leads.samples(0.25), Leads.samples(2.5), 0.08, 10);

  private final Leads leads;
  private final ModeFinder modes;
  private final double slowest;
  private final double fastest;
  private final double likeliest;
  private final BeatPath fetalPath;
  private final Job job;

  /** Takes the range of the fetal rate, per minute. */
  Separation(Leads leads, ModeFinder modes, double slowest, double fastest, Job job) {
    this.leads = leads;
    this.modes = modes;
    this.slowest = slowest;
    this.fastest = fastest;
    likeliest = Math.max(1.1 * slowest, Math.min(fastest / 1.1, USUAL_FETAL));
    this.job = job;
    fetalPath =
        new BeatPath(
            60 * Leads.RATE_HZ / fastest,
            60 * Leads.RATE_HZ / slowest,
            FETAL_WANDER,
            FETAL_RESTART);
  }

  Hearts run() {
    Heart mother = strongest(leads);
    if (!mother.exists()) {
      return new Hearts(Heart.NONE, Heart.NONE, leads);
    }
    mother = behind(mother);
    Leads rest = leads.minus(HeartMode.fitted(leads, mother.beats()));
    Heart child = faintest(rest, mother);
    if (child.exists() && !isSecondHeart(child, mother) && child.lockTo(mother) > LOCKED) {
      // That was what her own changes leave, and it may hide a faint child. Taking it out leaves
      // marks of its own, so what is found then is only a start.
      double[] start = faintest(rest.minus(HeartMode.fitted(rest, child.beats())), mother).beats();
      child = improved(fetalMatcher(rest, new LeadNoise(rest, mother.beats())), start, 2);
    }
    if (!isSecondHeart(child, mother)) {
      return new Hearts(mother, Heart.NONE, rest);
    }
    // Fitted with the child still there, the mother took part of each beat that met her own.
    Leads alone =
        leads.minus(
            HeartMode.mean(leads.minus(HeartMode.mean(leads, mother.beats())), child.beats()));
    Heart again = timed(alone, mother.beats(), 1);
    mother = again.exists() ? again : mother;
    rest = leads.minus(HeartMode.fitted(alone, mother.beats()));
    LeadNoise noise =
        new LeadNoise(rest.minus(HeartMode.mean(rest, child.beats())), mother.beats());
    LeadMatcher matcher = fetalMatcher(rest, noise);
    child = improved(matcher, child.beats(), 2);
    return new Hearts(mother, withSkipped(matcher, child).centredIn(rest), rest);
  }

  /** Every second beat of a heart that is too fast for the range would pass for a normal rate. */
  private Heart withSkipped(LeadMatcher matcher, Heart child) {
    BeatPath wider =
        new BeatPath(
            60 * Leads.RATE_HZ / Math.max(fastest, FASTEST_FETAL),
            fetalPath.longest(),
            FETAL_WANDER,
            FETAL_RESTART);
    double interval = Statistics.median(Waves.steps(child.beats()));
    Heart quicker =
        DoubleStream.of(interval, interval / 2)
            .mapToObj(expected -> matcher.along(wider).improve(child.beats(), expected))
            .max(Comparator.comparingDouble(Heart::score))
            .orElseThrow();
    return quicker.beats().length > 1.05 * child.beats().length
            && quicker.score() > 1.05 * child.score() + 2 * NOISE_SCORE
        ? quicker
        : child;
  }

  /** The strongest heart is the child's if it hides a slower one with a broader QRS complex. */
  private Heart behind(Heart strongest) {
    if (strongest.perMinute() < likeliest / 1.4 || strongest.sharpnessHz(leads) < SHARP_HZ) {
      return strongest;
    }
    Leads rest = leads.minus(HeartMode.fitted(leads, strongest.beats()));
    Heart other = strongest(rest);
    return other.exists()
            && other.lockTo(strongest) < LOCKED
            && other.perMinute() < strongest.perMinute()
            && other.sharpnessHz(rest) < strongest.sharpnessHz(leads)
        ? other
        : strongest;
  }

  private boolean isSecondHeart(Heart child, Heart mother) {
    if (!child.exists()) {
      return false;
    }
    double needed = NOISE_SCORE + NOISE_SCORE_PER_SECOND * leads.presentSeconds();
    return child.scoreBeside(mother)
        > needed * (1 + LOCK_DOUBT * Math.pow(child.lockTo(mother), 2));
  }

  /** The heart that dominates the leads. */
  private Heart strongest(Leads part) {
    double[] lead = Resampler.apply(part.principal(), 0.4);
    if (!(Waves.energy(lead) > 0)) {
      return Heart.NONE;
    }
    double[] turns =
        Waves.turns(modes.phase(lead, 0.4 * Leads.RATE_HZ, SLOWEST_ADULT, FASTEST_ADULT));
    Heart heart = timed(part, Arrays.stream(turns).map(n -> n / 0.4).toArray(), 2);
    return heart.exists() && Statistics.median(heart.heights()) >= ADULT_HEIGHT
        ? heart
        : Heart.NONE;
  }

  private Heart timed(Leads part, double[] rough, int rounds) {
    if (rough.length < Heart.FEWEST_BEATS) {
      return Heart.NONE;
    }
    LeadNoise noise = new LeadNoise(part.minus(HeartMode.mean(part, rough)), new double[0]);
    return improved(
            new LeadMatcher(part, noise, ADULT, ADULT_QRS), rough, rounds, beats -> Double.NaN)
        .centredIn(part);
  }

  /** The fetal heart in what the other leaves: the best of several starts. */
  private Heart faintest(Leads rest, Heart other) {
    LeadMatcher matcher = fetalMatcher(rest, new LeadNoise(rest, other.beats()));
    double usual = 60 * Leads.RATE_HZ / likeliest;
    List<double[]> starts = new ArrayList<>(matcher.guesses(usual / 1.25, usual, usual * 1.25));
    starts.add(alongRidge(matcher.envelope()));
    Comparator<Heart> merit = Comparator.comparingDouble(heart -> heart.scoreBeside(other));
    return starts.stream()
        .map(start -> improved(matcher, start, 1))
        .sorted(merit.reversed())
        .limit(3)
        .map(heart -> improved(matcher, heart.beats(), 3))
        .max(merit)
        .orElseThrow();
  }

  private LeadMatcher fetalMatcher(Leads rest, LeadNoise noise) {
    return new LeadMatcher(rest, noise, fetalPath, FETAL_QRS);
  }

  /** The peaks of the envelope at which its wave-shape mode peaks. */
  private double[] alongRidge(double[] envelope) {
    double ratio = 0.2;
    double[] phase =
        modes.phase(
            Resampler.apply(envelope, ratio),
            ratio * Leads.RATE_HZ,
            Math.max(slowest, likeliest / 1.4),
            Math.min(fastest, 1.4 * likeliest));
    int reach = Leads.samples(0.03);
    return Arrays.stream(Waves.turns(phase))
        .map(
            turn ->
                Waves.highest(
                    envelope, (int) (turn / ratio) - reach, (int) (turn / ratio) + reach + 1))
        .toArray();
  }

  /**
   * Each interval has its price, so without a likeliest one a faint heart would lose to slow noise.
   * It is the beats' own, as far as that is usual for a child.
   */
  private double likelyInterval(double[] beats) {
    double usual = 60 * Leads.RATE_HZ / likeliest;
    double own = Statistics.quantile(Waves.steps(beats), 0.4);
    return Math.max(usual / 1.5, Math.min(1.25 * usual, own));
  }

  private Heart improved(LeadMatcher matcher, double[] start, int rounds) {
    return improved(matcher, start, rounds, this::likelyInterval);
  }

  private Heart improved(
      LeadMatcher matcher, double[] start, int rounds, ToDoubleFunction<double[]> expected) {
    Heart heart = matcher.improve(start, expected.applyAsDouble(start));
    for (int round = 1; round < rounds; round++) {
      job.checkCancelled();
      heart = matcher.improve(heart.beats(), expected.applyAsDouble(heart.beats()));
    }
    return heart;
  }
}
