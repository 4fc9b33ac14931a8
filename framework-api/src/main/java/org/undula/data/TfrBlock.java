package org.undula.data;

/**
 * All bins of some consecutive frames of a {@link Tfr}. Frames are counted from the block's first.
 */
public final class TfrBlock {
  private final int firstFrame;
  private final int frames;
  private final Quantity quantity;
  final float[] real;
  final float[] imaginary;

  TfrBlock(int firstFrame, int frames, Quantity quantity, float[] real, float[] imaginary) {
    this.firstFrame = firstFrame;
    this.frames = frames;
    this.quantity = quantity;
    this.real = real;
    this.imaginary = imaginary;
  }

  /** Returns the number, within the TFR, of the block's first frame. */
  public int firstFrame() {
    return firstFrame;
  }

  /** Returns the number of frames. */
  public int frames() {
    return frames;
  }

  /** Returns the number of bins. */
  public int bins() {
    return real.length / frames;
  }

  /** Returns whether a frame lies in a gap. All its cells are then NaN. */
  public boolean isMissing(int frame) {
    return Float.isNaN(real[frame]);
  }

  /** Returns a cell's value, or its real part. */
  public float real(int frame, int bin) {
    return real[bin * frames + frame];
  }

  /** Returns a cell's imaginary part, which is 0 in a real TFR. */
  public float imaginary(int frame, int bin) {
    return imaginary.length == 0 ? 0 : imaginary[bin * frames + frame];
  }

  /** Returns what the image shows: a real cell's value, or a complex cell's magnitude. */
  public float value(int frame, int bin) {
    return valueAt(bin * frames + frame);
  }

  /**
   * Returns a cell as a linear amplitude, whatever the quantity. A negative real value counts as 0.
   */
  public float amplitude(int frame, int bin) {
    return amplitudeAt(bin * frames + frame);
  }

  /**
   * Copies the {@link #value values} of one bin, for all frames, to {@code into} at {@code offset}.
   */
  public void readValues(int bin, float[] into, int offset) {
    for (int frame = 0, cell = bin * frames; frame < frames; frame++, cell++) {
      into[offset + frame] = valueAt(cell);
    }
  }

  /**
   * Copies the {@link #amplitude amplitudes} of a band with each frame's bins side by side, the
   * order in which detectors work: to {@code into[frame * band.size() + (bin - band.from())]}.
   */
  public void readAmplitudesByFrame(Span band, float[] into) {
    int width = band.size();
    // Four bins at a time, each as a row that starts at 0, which the JIT compiler vectorises.
    float[][] rows = new float[5][frames];
    float[] sums = new float[frames];
    int bin = 0;
    for (; bin + 4 <= width; bin += 4) {
      for (int k = 0; k < 4; k++) {
        readAmplitudes(band.from() + bin + k, rows[k], rows[4], sums);
      }
      interleave(rows[0], rows[1], rows[2], rows[3], into, bin, width);
    }
    for (; bin < width; bin++) {
      readAmplitudes(band.from() + bin, rows[0], rows[4], sums);
      for (int frame = 0; frame < frames; frame++) {
        into[frame * width + bin] = rows[0][frame];
      }
    }
    for (int frame = 0; imaginary.length > 0 && frame < frames; frame++) {
      // Beyond these, squares that matter have left a float's range.
      if (sums[frame] < 1e-9f || sums[frame] > 1e18) {
        for (int i = 0; i < width; i++) {
          into[frame * width + i] = amplitude(frame, band.from() + i);
        }
      }
    }
  }

  private static void interleave(
      float[] a, float[] b, float[] c, float[] d, float[] into, int first, int step) {
    for (int frame = 0, at = first; frame < a.length; frame++, at += step) {
      into[at + 3] = d[frame];
      into[at] = a[frame];
      into[at + 1] = b[frame];
      into[at + 2] = c[frame];
    }
  }

  private void readAmplitudes(int bin, float[] into, float[] spare, float[] sums) {
    int row = bin * frames;
    if (imaginary.length > 0) {
      System.arraycopy(real, row, into, 0, frames);
      System.arraycopy(imaginary, row, spare, 0, frames);
      magnitudes(into, spare, sums);
    } else {
      for (int frame = 0; frame < frames; frame++) {
        into[frame] = amplitudeAt(row + frame);
      }
    }
  }

  private static void magnitudes(float[] re, float[] im, float[] sums) {
    for (int i = 0; i < re.length; i++) {
      float size = (float) Math.sqrt(re[i] * re[i] + im[i] * im[i]);
      re[i] = size;
      sums[i] += size;
    }
  }

  /**
   * Copies all cells into planes laid out as for a {@link FrameKernel}. An empty plane is skipped.
   */
  public void copyTo(float[] realPlane, float[] imaginaryPlane) {
    System.arraycopy(real, 0, realPlane, 0, real.length);
    if (imaginaryPlane.length > 0) {
      System.arraycopy(imaginary, 0, imaginaryPlane, 0, imaginary.length);
    }
  }

  private float valueAt(int cell) {
    if (imaginary.length == 0) {
      return real[cell];
    }
    // In double precision, since the squares of amplitudes beyond 1e19 or under 1e-19 leave a
    // float's range.
    double re = real[cell];
    double im = imaginary[cell];
    return (float) Math.sqrt(re * re + im * im);
  }

  private float amplitudeAt(int cell) {
    if (imaginary.length > 0) {
      return valueAt(cell);
    }
    float value = real[cell];
    if (quantity == Quantity.DECIBELS) {
      return (float) Math.pow(10, value / 20.0);
    }
    value = Math.max(0, value);
    return quantity == Quantity.POWER ? (float) Math.sqrt(value) : value;
  }
}
