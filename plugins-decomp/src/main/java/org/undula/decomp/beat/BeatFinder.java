package org.undula.decomp.beat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.dsp.Statistics;

/** Finds the cycles of one channel, whatever their length and shape. */
public final class BeatFinder {
  /** Doubles of work space for each sample. */
  public static final int WORKSPACE = 12;

  /** The fewest samples in a cycle. */
  public static final double SHORTEST = 5;

  /** A cycle of fewer samples cannot hold a spike. */
  private static final double SHORTEST_SPIKES = 20;

  /** A guess of the period finds beats that are this many times slower or faster. */
  private static final double GUESS_STEP = 1.6;

  private static final double TRIAL_CYCLES = 32;

  /**
   * The cycles of a channel.
   *
   * @param positions the sample of each beat's peak, with its fraction
   * @param likeness each beat's correlation with the mean beat
   * @param timingError the deviation in samples that noise adds to a position
   * @param convincing whether noise could not have given such beats
   * @param spiky whether the beats are spikes, as in an ECG
   * @param paired whether most cycles hold a second spike, which is not counted
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  public record Found(
      double[] positions,
      double[] likeness,
      double timingError,
      boolean convincing,
      boolean spiky,
      boolean paired) {
    static final Found NONE =
        new Found(new double[0], new double[0], Double.NaN, false, false, false);
  }

  private final double[] samples;
  private final Octaves octaves;

  /** Takes samples that are NaN in gaps. */
  public BeatFinder(double[] samples) {
    this.samples = samples;
    octaves = new Octaves(Waves.bridged(samples));
  }

  /**
   * Returns the beats of the rhythm that accounts for most of the signal's slope, among those whose
   * median interval lies between two numbers of samples.
   */
  public Found within(double shortest, double longest, Job job) {
    return best(shortest, longest, job).map(trial -> follow(trial, job)).orElse(Found.NONE);
  }

  /** As {@link #within}, but returns nothing unless that rhythm is a train of spikes. */
  public Optional<double[]> spikes(double shortest, double longest, Job job) {
    return best(Math.max(SHORTEST_SPIKES, shortest), longest, job)
        .filter(Trial::spiky)
        .map(trial -> follow(trial, job).positions());
  }

  private Optional<Trial> best(double shortest, double longest, Job job) {
    List<Trial> trials = new ArrayList<>();
    double top = Math.min(longest, samples.length / 2.5);
    double low = Math.max(SHORTEST, shortest);
    int guesses = (int) Math.ceil(Math.log(top / low) / Math.log(GUESS_STEP) + 1e-9);
    for (int i = 0; i < guesses; i++) {
      job.checkCancelled();
      tryPeriod(low * Math.pow(top / low, (i + 0.5) / guesses), trials);
    }
    trials.removeIf(trial -> trial.period() < 0.95 * shortest || trial.period() > 1.05 * longest);
    return choose(trials);
  }

  /** Returns the beats near rough ones, such as the turns of a fitted phase. */
  public Found near(double[] rough, Job job) {
    if (rough.length < 3) {
      return Found.NONE;
    }
    double[] intervals = Statistics.runningMedian(Waves.steps(rough), 2);
    double period = Statistics.median(intervals);
    int stride = Octaves.stride(period);
    IntToDoubleFunction expected =
        n -> {
          int next = Math.abs(Arrays.binarySearch(rough, (double) n * stride) + 1);
          return intervals[Math.max(0, Math.min(intervals.length - 1, next - 1))] / stride;
        };
    BeatMatcher matcher = new BeatMatcher(octaves.at(stride), period / stride);
    double[] beats = Arrays.stream(rough).map(beat -> beat / stride).toArray();
    return settle(matcher, refined(matcher, beats, expected, job), expected, stride, true);
  }

  private void tryPeriod(double period, List<Trial> trials) {
    int stride = Octaves.stride(period);
    double[] wave = octaves.at(stride);
    int length = (int) Math.min(wave.length, TRIAL_CYCLES * period / stride);
    int stretches = Math.min(3, wave.length / length);
    for (int i = 0; i < stretches; i++) {
      int from = (int) ((i + 0.5) / stretches * wave.length - length / 2.0);
      BeatMatcher matcher =
          new BeatMatcher(Arrays.copyOfRange(wave, from, from + length), period / stride);
      Trial.of(matcher, true, stride).ifPresent(trials::add);
      Trial.of(matcher, false, stride).ifPresent(trials::add);
    }
  }

  /** Every second beat is a rhythm too, so a faster one that does about as well is preferred. */
  private static Optional<Trial> choose(List<Trial> trials) {
    Comparator<Trial> strength = Comparator.comparingDouble(Trial::explained);
    Optional<Trial> strongest = trials.stream().max(strength);
    if (strongest.isEmpty()) {
      return strongest;
    }
    Trial best = strongest.get();
    for (Trial other : trials.stream().sorted(strength.reversed()).toList()) {
      boolean rival = other.explained() > 0.6 * strongest.get().explained();
      boolean faster =
          other.period() < 0.7 * best.period() && other.likeness() > best.likeness() - 0.04;
      if (rival && (other.convincing() == best.convincing() ? faster : other.convincing())) {
        best = other;
      }
    }
    return Optional.of(best);
  }

  private Found follow(Trial trial, Job job) {
    int stride = Octaves.stride(trial.period());
    BeatMatcher matcher = new BeatMatcher(octaves.at(stride), trial.period() / stride);
    double[] beats = refined(matcher, matcher.rises(), n -> Double.NaN, job);
    Found found = settle(matcher, beats, n -> Double.NaN, stride, trial.convincing());
    // The best of many short stretches of noise can look plausible, but the whole record does not.
    return trial.convincing() || Statistics.quantile(found.likeness(), 1.0 / 3) >= Trial.PLAUSIBLE
        ? found
        : Found.NONE;
  }

  /**
   * Rough beats that miss a spike by more than its width blur the mean cycle for good, so the
   * spikes themselves are a second start.
   */
  private static double[] refined(
      BeatMatcher matcher, double[] rough, IntToDoubleFunction expected, Job job) {
    double[] best = new double[0];
    double most = 0;
    for (double[] start : List.of(rough, matcher.spikes())) {
      double[] beats = start;
      for (int round = 0; round < 3; round++) {
        job.checkCancelled();
        beats = matcher.improve(beats, expected);
      }
      if (beats.length >= 3) {
        double period = Statistics.median(Waves.steps(beats));
        Likeness many = Likeness.of(matcher.wave(), beats, period, Likeness.MANY);
        double gain = beats.length * period * many.explained();
        if (most == 0 || (gain > most && many.isSharp() && matcher.isNear(period))) {
          most = matcher.isNear(period) ? gain : Double.MIN_NORMAL;
          best = beats;
        }
      }
    }
    return best;
  }

  /** Times the beats of a noisy or smooth wave again, by the harmonics that do repeat. */
  private Found settle(
      BeatMatcher matcher,
      double[] beats,
      IntToDoubleFunction expected,
      int stride,
      boolean convincing) {
    if (beats.length < 3) {
      return Found.NONE;
    }
    double period = Statistics.median(Waves.steps(beats));
    if (Likeness.of(matcher.wave(), beats, period, Likeness.MANY).isSharp()) {
      return finish(matcher, beats, stride, convincing);
    }
    boolean shaped = Likeness.of(matcher.wave(), beats, period, Likeness.FEW).usual() > 0.9;
    BeatMatcher smooth = matcher.upTo(shaped ? Likeness.FEW : 2);
    return finish(
        smooth, smooth.improve(smooth.improve(beats, expected), expected), stride, convincing);
  }

  private Found finish(BeatMatcher matcher, double[] beats, int stride, boolean convincing) {
    if (beats.length < 3) {
      return Found.NONE;
    }
    double[] wave = matcher.wave();
    double period = Statistics.median(Waves.steps(beats));
    Likeness many = Likeness.of(wave, beats, period, Likeness.MANY);
    boolean spiky = many.isSpiky() || (many.isSharp() && holdsSpike(wave, beats, period));
    double offset = spiky ? spikeTip(wave, beats, period) : crest(wave, beats, period);
    double[] shifted = Arrays.stream(beats).map(beat -> beat + offset).toArray();
    double[] peaks = spiky ? withOddOnes(matcher, shifted, period) : shifted;
    Likeness few = Likeness.of(wave, peaks, period, Likeness.FEW);
    Likeness all = Likeness.of(wave, peaks, period, Likeness.MANY);
    double[] likeness = (all.usual() > few.usual() - 0.1 ? all : few).correlations();
    int[] kept =
        IntStream.range(0, peaks.length).filter(b -> isPresent(peaks[b] * stride)).toArray();
    return new Found(
        Arrays.stream(kept).mapToDouble(b -> peaks[b] * stride).toArray(),
        Arrays.stream(kept).mapToDouble(b -> likeness[b]).toArray(),
        stride * matcher.timingError(beats),
        convincing,
        spiky,
        spiky && isPaired(wave, peaks, period));
  }

  /**
   * Whether the steepest rise and fall of the mean cycle lie close together. They then are a spike,
   * even beside a taller T wave, whereas a pulse wave falls slowly.
   */
  private static boolean holdsSpike(double[] wave, double[] beats, double period) {
    int half = (int) Math.ceil(0.5 * period);
    double[] rise = Waves.slope(Waves.meanAround(wave, beats, half, half));
    double[] fall = Arrays.stream(rise).map(v -> -v).toArray();
    int up = Waves.highest(rise, 0, rise.length);
    int down = Waves.highest(fall, 0, fall.length);
    double gentler = Math.min(rise[up], fall[down]);
    return Math.abs(up - down) <= 0.08 * period
        && IntStream.range(0, rise.length)
            .filter(n -> Math.abs(n - (up + down) / 2.0) > 0.1 * period)
            .allMatch(n -> Math.abs(rise[n]) < 0.7 * gentler);
  }

  /**
   * Where every second beat is ectopic, the pair is what repeats. Its other spike is about as steep
   * as the beat, which a P or T wave is not, and stands out from the noise.
   */
  private static boolean isPaired(double[] wave, double[] beats, double period) {
    double[] steepness =
        Arrays.stream(Waves.slope(Waves.band(wave, 0, 2 * Likeness.MANY / period)))
            .map(Math::abs)
            .toArray();
    int clear = (int) Math.ceil(0.15 * period);
    int pairs = 0;
    for (int b = 1; b < beats.length; b++) {
      int from = (int) Math.max(0, beats[b - 1]);
      int to = (int) Math.min(wave.length, beats[b]);
      if (to - from > 3 * clear) {
        double own = steepness[Waves.highest(steepness, to - clear, to + clear)];
        double other = steepness[Waves.highest(steepness, from + clear, to - clear)];
        double quiet = Statistics.median(Arrays.copyOfRange(steepness, from, to));
        pairs += other > Math.max(0.5 * own, 8 * quiet) ? 1 : 0;
      }
    }
    return 2 * pairs > beats.length;
  }

  /** The filter cannot place a spike of another shape, so such a one goes to its own tip. */
  private static double[] withOddOnes(BeatMatcher matcher, double[] usual, double period) {
    double[] beats = matcher.withStrangers(usual);
    double[] likeness = Likeness.of(matcher.wave(), beats, period, Likeness.MANY).correlations();
    double least = 0.6 * Statistics.median(likeness);
    double[] size = Arrays.stream(matcher.wave()).map(Math::abs).toArray();
    for (int b = 0; b < beats.length; b++) {
      if (likeness[b] < least) {
        beats[b] =
            Waves.highest(size, (int) (beats[b] - 0.12 * period), (int) (beats[b] + 0.12 * period));
      }
    }
    Arrays.sort(beats);
    return beats;
  }

  private boolean isPresent(double position) {
    return position >= 0
        && position <= samples.length - 1
        && !Double.isNaN(samples[(int) Math.round(position)]);
  }

  /** How far the top of the mean cycle lies from the beats. */
  private static double crest(double[] wave, double[] beats, double period) {
    int half = (int) Math.ceil(0.5 * period);
    double[] cycle = Waves.meanAround(wave, beats, half + 1, half + 1);
    return Waves.vertex(cycle, Waves.highest(cycle, 1, 2 * half + 2)) - half - 1;
  }

  /**
   * As {@link #crest}, for the tip of a spike, which may point down or be lower than a slow wave.
   */
  private static double spikeTip(double[] wave, double[] beats, double period) {
    int half = (int) Math.ceil(0.5 * period);
    double[] cycle = Waves.meanAround(wave, beats, half, half);
    double[] steepness = Arrays.stream(Waves.slope(cycle)).map(Math::abs).toArray();
    int steepest = Waves.highest(steepness, 0, cycle.length);
    int reach = (int) Math.ceil(0.08 * period);
    double level = Statistics.median(cycle);
    double[] inverse = Arrays.stream(cycle).map(v -> -v).toArray();
    int up = Waves.highest(cycle, steepest - reach, steepest + reach + 1);
    int down = Waves.highest(inverse, steepest - reach, steepest + reach + 1);
    boolean upward = cycle[up] - level > (level - cycle[down]) / 3;
    return (upward ? Waves.vertex(cycle, up) : Waves.vertex(inverse, down)) - half;
  }
}
