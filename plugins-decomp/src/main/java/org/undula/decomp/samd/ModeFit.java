package org.undula.decomp.samd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;

/**
 * One mode {@code a(t) s(phase(t))}: a smooth amplitude, a smooth phase, and the harmonics of its
 * wave shape s. Each is refitted in turn while the others are held.
 *
 * <p>Colominas and Wu (2021) take a and the phase from the fundamental, whose noise harmonic k
 * multiplies by k. Fitting them to the whole wave shape turns that around: harmonic k adds
 * information about the phase in proportion to its power times k squared.
 */
final class ModeFit {
  /** The most harmonics that the automatic order tries. */
  static final int MAX_AUTOMATIC = 48;

  /** As many for a mode that is fitted beat by beat, whose harmonics stay sharp. */
  private static final int MAX_BEATWISE = 128;

  private static final double STRAY_POWER = 0.005;
  private static final int STEPS_PER_ROUND = 3;

  private final Track track;
  private final ShapeSettings settings;
  private final int highest;
  private final Carrier carrier;
  private final @Nullable SmoothCurve amplitude;
  private final @Nullable SmoothCurve phase;
  private final @Nullable BeatCarrier beats;
  private final List<Harmonic> harmonics = new ArrayList<>();
  private double[] values;

  /**
   * Finds a first phase for the mode in {@code y}, with knots at least {@code knotSpacing} samples
   * apart.
   */
  ModeFit(double[] y, Track track, ShapeSettings settings, double knotSpacing) {
    this.track = track;
    this.settings = settings;
    beats = null;
    values = new double[y.length];
    int belowNyquist = (int) Math.max(1, Math.min(1e6, 0.5 / track.quantile(0.99)));
    highest = Math.min(belowNyquist, settings.harmonics().orElse(MAX_AUTOMATIC));
    double spacing = Math.max(knotSpacing, settings.cycles() / track.median());
    double[] weight = weights(y);
    if (!settings.joint()) {
      amplitude = null;
      phase = null;
      carrier = Carrier.ofFundamental(y, weight, track.phase(), spacing);
      return;
    }
    amplitude = new SmoothCurve(y.length, spacing, 2);
    phase = new SmoothCurve(y.length, spacing, 3);
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    amplitude.follow(ones);
    double[] aligned = PhaseAlignment.align(y, weight, track.phase(), highest);
    // A long record's phase is so large that the second pass is needed to undo the first's
    // rounding.
    phase.follow(aligned);
    phase.follow(aligned);
    carrier = new Carrier(amplitude.values(), phase.values());
  }

  /** Starts a mode whose phase and amplitude are set beat by beat. Its wave shape is fixed. */
  ModeFit(BeatCarrier beats, Track track, ShapeSettings settings) {
    this.beats = beats;
    this.track = track;
    this.settings = settings;
    carrier = beats.carrier();
    values = new double[carrier.phase.length];
    highest = Math.min((int) (beats.period() / 2), settings.harmonics().orElse(MAX_BEATWISE));
    amplitude = null;
    phase = null;
  }

  boolean isBeatwise() {
    return beats != null;
  }

  /** Whether most of the beats fall at one phase of this mode. */
  boolean keepsTimeWith(double[] positions) {
    double x = Arrays.stream(positions).map(n -> Math.cos(carrier.phase[(int) n])).sum();
    double y = Arrays.stream(positions).map(n -> Math.sin(carrier.phase[(int) n])).sum();
    return Math.hypot(x, y) > 0.7 * positions.length;
  }

  Track track() {
    return track;
  }

  Carrier carrier() {
    return carrier;
  }

  List<Harmonic> harmonics() {
    return harmonics;
  }

  /** The mode at every sample; 0 where it is absent. */
  double[] values() {
    return values;
  }

  /**
   * Returns the largest d up to 4 such that nearly all power lies in harmonics that are multiples
   * of d.
   */
  int commonDivisor() {
    double total = harmonics.stream().mapToDouble(h -> h.gain() * h.gain()).sum();
    return IntStream.of(4, 3, 2)
        .filter(
            d ->
                harmonics.stream()
                        .filter(h -> h.multiple() % d != 0)
                        .mapToDouble(h -> h.gain() * h.gain())
                        .sum()
                    < STRAY_POWER * total)
        .findFirst()
        .orElse(1);
  }

  /**
   * Chooses the order anew and improves everything, for a signal that is free of the other modes.
   */
  void improve(double[] y, Job job) {
    chooseHarmonics(y, job);
    if (beats != null) {
      refitBeats(beats, y, job);
      return;
    }
    for (int step = 0; step < STEPS_PER_ROUND; step++) {
      double[] residual = difference(y, values);
      double[] weight = weights(residual);
      if (amplitude != null && phase != null) {
        refitCarrier(amplitude, phase, residual, weight);
        evaluate();
        residual = difference(y, values);
      }
      for (Harmonic harmonic : harmonics) {
        job.checkCancelled();
        harmonic.refine(residual, weight);
      }
      evaluate();
    }
  }

  /** An uneven phase leaves the harmonics not quite orthogonal, so each is fitted once more. */
  private void refitBeats(BeatCarrier beatCarrier, double[] y, Job job) {
    double[] residual = difference(y, values);
    double[] weight = weights(residual);
    double[] shape = new double[y.length];
    double[] slope = new double[y.length];
    for (Harmonic harmonic : harmonics) {
      job.checkCancelled();
      harmonic.addTo(residual, 1);
      harmonic.peel(residual, weight);
      harmonic.addShape(shape, slope);
    }
    beatCarrier.refit(shape, y, weight);
    Arrays.setAll(values, n -> track.isPresent(n) ? carrier.amplitude[n] * shape[n] : 0);
  }

  private void chooseHarmonics(double[] y, Job job) {
    double[] weight = weights(difference(y, values));
    double[] rest = y.clone();
    double[] squares = new double[highest + 1];
    squares[0] = HarmonicOrder.squares(rest, weight);
    for (int k = 1; k <= highest; k++) {
      job.checkCancelled();
      if (k > harmonics.size()) {
        harmonics.add(new Harmonic(k, isBeatwise() ? 0 : settings.degree(), carrier));
      }
      harmonics.get(k - 1).peel(rest, weight);
      squares[k] = HarmonicOrder.squares(rest, weight);
    }
    if (settings.harmonics().isEmpty()) {
      long present = Arrays.stream(weight).filter(w -> w > 0).count();
      harmonics.subList(settings.criterion().choose(squares, (double) present), highest).clear();
    }
    evaluate();
  }

  /**
   * A wave and its derivative are orthogonal over a cycle, so both curves can step from one
   * residual.
   */
  private void refitCarrier(
      SmoothCurve amplitudeCurve, SmoothCurve phaseCurve, double[] residual, double[] weight) {
    double[] shape = new double[residual.length];
    double[] slope = new double[residual.length];
    harmonics.forEach(harmonic -> harmonic.addShape(shape, slope));
    Arrays.setAll(slope, n -> slope[n] * carrier.amplitude[n]);
    phaseCurve.refit(slope, residual, weight);
    amplitudeCurve.refit(shape, residual, weight);
  }

  private void evaluate() {
    double[] sum = new double[values.length];
    harmonics.forEach(harmonic -> harmonic.addTo(sum, 1));
    Arrays.setAll(sum, n -> track.isPresent(n) ? sum[n] : 0);
    values = sum;
  }

  private double[] weights(double[] residual) {
    CauchyWeights cauchy = new CauchyWeights(track::isPresent);
    if (!harmonics.isEmpty()) {
      return cauchy.around(values, residual);
    }
    // Before the first fit, the spikes themselves would pass for outliers.
    return isBeatwise() ? cauchy.equal(residual.length) : cauchy.lenient(residual);
  }

  static double[] difference(double[] a, double[] b) {
    double[] difference = new double[a.length];
    for (int n = 0; n < a.length; n++) {
      difference[n] = a[n] - b[n];
    }
    return difference;
  }
}
