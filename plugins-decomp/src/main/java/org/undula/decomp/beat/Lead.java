package org.undula.decomp.beat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.undula.data.Channel;
import org.undula.dsp.Statistics;

/** A channel with the beats that were found in it. */
record Lead(Channel channel, BeatFinder.Found cycles, BeatSeries beats) {
  /** A recording of one body has no more channels than the leads of an ECG and a few sensors. */
  static final int MOST = 20;

  private static final double SLOWEST_PER_MINUTE = 25;

  /** A beat keeps step within this share of a cycle, as one in ten does by chance. */
  private static final double IN_STEP = 0.05;

  /**
   * Returns the clearest lead if all record one heart, and nothing if they have rhythms of their
   * own. Beside an ECG only other trains of spikes can disagree, and not breathing or motion.
   */
  static Optional<Lead> ofOneHeart(List<Lead> all) {
    List<Lead> ecgs = all.stream().filter(lead -> lead.isHeart() && lead.cycles.spiky()).toList();
    if (ecgs.isEmpty() && !all.stream().allMatch(Lead::isHeart)) {
      return Optional.empty();
    }
    List<Lead> hearts = ecgs.isEmpty() ? all : ecgs;
    double longest = hearts.stream().mapToDouble(Lead::trustedSeconds).max().orElse(0);
    return hearts.stream()
        .filter(lead -> lead.trustedSeconds() >= 0.97 * longest)
        .min(
            Comparator.comparing((Lead lead) -> lead.cycles.paired())
                .thenComparingDouble(lead -> lead.cycles.timingError()))
        .filter(
            best ->
                hearts.stream()
                    // A lead that is mostly artefact shows no second heart.
                    .filter(other -> ecgs.isEmpty() || other.beats.normalShare() >= 0.5)
                    .allMatch(other -> other.follows(best) || best.follows(other)));
  }

  private boolean isHeart() {
    return cycles.convincing()
        && 60 / Statistics.median(Waves.steps(beats.seconds())) >= SLOWEST_PER_MINUTE;
  }

  private double trustedSeconds() {
    return Arrays.stream(beats.normalIntervals()).filter(Double::isFinite).sum();
  }

  /** Whether most trusted beats lie at one delay from the other's nearest beat. */
  private boolean follows(Lead other) {
    double[] theirs = other.beats.seconds();
    double[] delays = Arrays.stream(beats.seconds(false)).map(t -> delay(t, theirs)).toArray();
    double usual = Statistics.median(delays);
    double reach = IN_STEP * Statistics.median(Waves.steps(theirs));
    return 2 * Arrays.stream(delays).filter(delay -> Math.abs(delay - usual) <= reach).count()
        > delays.length;
  }

  private static double delay(double time, double[] others) {
    int place = Arrays.binarySearch(others, time);
    int next = Math.max(1, Math.min(others.length - 1, place < 0 ? -place - 1 : place));
    double after = time - others[next - 1];
    double before = time - others[next];
    // A pulse wave lags by up to half a cycle, and must not be split between two beats.
    return after < -3 * before ? after : before;
  }
}
