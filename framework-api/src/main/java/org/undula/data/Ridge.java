package org.undula.data;

import org.undula.Words;

/**
 * A frequency that changes over time, on the time axis of its {@link Ridges}. It is NaN where it is
 * absent.
 */
public final class Ridge {
  private final String name;
  private final int mode;
  private final int harmonic;
  private final Channel frequency;
  private final Channel amplitude;

  private Ridge(String name, int mode, int harmonic, double[] hz, double[] amplitude, String unit) {
    if (mode < 1 || harmonic < 1 || hz.length != amplitude.length) {
      throw new IllegalArgumentException(
          "Modes and harmonics count from 1, and each frequency needs an amplitude.");
    }
    this.name = name;
    this.mode = mode;
    this.harmonic = harmonic;
    this.frequency = Channel.of(name + "_hz", "Hz", hz);
    this.amplitude = Channel.of(name + "_amplitude", unit, amplitude);
  }

  /** Creates a ridge that stands alone, named {@code ridge1}, {@code ridge2} and so on. */
  public static Ridge of(int number, double[] hz, double[] amplitude, String unit) {
    return new Ridge("ridge" + number, number, 1, hz, amplitude, unit);
  }

  /** Creates one harmonic of a mode, named like {@code mode1_h2}. Harmonic 1 is the fundamental. */
  public static Ridge ofHarmonic(
      int mode, int harmonic, double[] hz, double[] amplitude, String unit) {
    return new Ridge("mode" + mode + "_h" + harmonic, mode, harmonic, hz, amplitude, unit);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the number of the oscillation that the ridge belongs to, counted from 1. */
  public int mode() {
    return mode;
  }

  /** Returns which multiple of its mode's fundamental the ridge follows. */
  public int harmonic() {
    return harmonic;
  }

  /** Returns the frequency in Hz, as a channel whose name ends in {@code _hz}. */
  public Channel frequency() {
    return frequency;
  }

  /** Returns the amplitude along the ridge, as a channel whose name ends in {@code _amplitude}. */
  public Channel amplitude() {
    return amplitude;
  }

  @Override
  public String toString() {
    return name + " near " + Words.number(frequency.mean()) + " Hz";
  }
}
