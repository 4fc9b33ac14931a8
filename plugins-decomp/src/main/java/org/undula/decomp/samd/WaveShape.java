package org.undula.decomp.samd;

import java.util.List;

/**
 * One cycle of a fitted mode, at the middle of the record. It is scaled to the RMS of a unit cosine
 * and starts at its peak, so a sinusoid's is the cosine.
 */
final class WaveShape {
  private static final int PEAK_SEARCH = 2048;

  private final List<Harmonic> harmonics;
  private final double gain;
  private final double peakPhase;

  WaveShape(List<Harmonic> harmonics) {
    this.harmonics = harmonics;
    gain = Math.sqrt(harmonics.stream().mapToDouble(h -> h.gain() * h.gain()).sum());
    double best = 0;
    double top = raw(0);
    for (int i = 1; i < PEAK_SEARCH; i++) {
      double phase = 2 * Math.PI * i / PEAK_SEARCH;
      if (raw(phase) > top) {
        top = raw(phase);
        best = phase;
      }
    }
    peakPhase = best;
  }

  /** What the carrier's amplitude is multiplied by to give the mode's. */
  double gain() {
    return gain;
  }

  /** The carrier's phase at the peak, in radians. */
  double peakPhase() {
    return peakPhase;
  }

  /** The shape at a fraction of the cycle. */
  double at(double cycle) {
    return gain == 0 ? 0 : raw(peakPhase + 2 * Math.PI * cycle) / gain;
  }

  /** A harmonic's phase at the peak, from -pi to pi. */
  double shiftOf(Harmonic harmonic) {
    return Math.IEEEremainder(harmonic.shift() + harmonic.multiple() * peakPhase, 2 * Math.PI);
  }

  private double raw(double phase) {
    double sum = 0;
    for (Harmonic harmonic : harmonics) {
      sum += harmonic.gain() * Math.cos(harmonic.multiple() * phase + harmonic.shift());
    }
    return sum;
  }
}
