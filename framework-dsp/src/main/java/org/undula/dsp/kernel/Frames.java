package org.undula.dsp.kernel;

import org.undula.dsp.BatchFft;

/**
 * The samples of evenly spaced frames, dealt out so that one tap of all frames is one run.
 * Internal.
 */
public final class Frames {
  /** Spectra with a row for each bin and a column for each frame. */
  @SuppressWarnings("ArrayRecordComponent") // Work space, never compared.
  public record Rows(float[][] re, float[][] im) {}

  private final int nfft;
  private final int taps;
  private final int hop;
  private final int capacity;
  private final int pitch;
  private final float[] samples;
  private int count;

  /**
   * Makes room for {@code capacity} frames of so many taps, whose centre is tap {@code taps / 2}.
   */
  public Frames(int nfft, int taps, int hop, int capacity) {
    this.nfft = nfft;
    this.taps = taps;
    this.hop = hop;
    this.capacity = capacity;
    this.pitch = columns(capacity);
    this.samples = new float[phases() * pitch];
  }

  /** Returns how many runs there are: the hop, or the taps if frames do not overlap. */
  public int phases() {
    return Math.min(hop, taps);
  }

  /** Returns the length of each run for so many frames. */
  public int columns(int frames) {
    return frames + (taps - 1) / hop;
  }

  /**
   * Takes so many frames, times a scale, from samples that start at the first tap and leave out
   * what lies between frames.
   */
  public void load(double[] segment, int frames, double scale) {
    count = frames;
    int phases = phases();
    int columns = columns(frames);
    for (int p = 0; p < phases; p++) {
      for (int k = 0; k < columns; k++) {
        samples[p * pitch + k] = (float) (segment[k * phases + p] * scale);
      }
    }
  }

  /** Returns rows that hold the spectra of as many frames as this can. */
  public Rows newRows() {
    return new Rows(
        BatchFft.newRows(nfft / 2 + 1, capacity), BatchFft.newRows(nfft / 2 + 1, capacity));
  }

  /** Returns the length of the transform. */
  public int nfft() {
    return nfft;
  }

  /** Returns the most frames that can be loaded. */
  public int capacity() {
    return capacity;
  }

  /** Returns the frames that are loaded. */
  public int count() {
    return count;
  }

  /** Returns the array itself. */
  public float[] samples() {
    return samples;
  }

  /** Returns the tap that is sample {@code index} of the transform, or -1 for its padding. */
  public int tapAt(int index) {
    int tap = index + taps / 2;
    tap -= tap >= nfft ? nfft : 0;
    return tap < taps ? tap : -1;
  }

  /** Returns where in the {@link #samples} the run of a tap starts. */
  public int start(int tap) {
    return tap % hop * pitch + tap / hop;
  }
}
