package org.undula.data;

/**
 * Computes a block of frames of a {@link Tfr}. Each thread gets a kernel of its own, which may keep
 * work space between calls. Blocks are asked for in any order, and again if memory is short, so the
 * values must depend on the arguments alone.
 */
@FunctionalInterface
public interface FrameKernel {
  /**
   * Fills the frames from {@code firstFrame} on. The cell of a bin and frame is at {@code bin *
   * frames + (frame - firstFrame)}.
   *
   * @param real zeros to overwrite with the values, or their real parts
   * @param imaginary zeros to overwrite with the imaginary parts; empty for a real TFR
   */
  void fill(int firstFrame, int frames, float[] real, float[] imaginary);
}
