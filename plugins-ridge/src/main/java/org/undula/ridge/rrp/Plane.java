package org.undula.ridge.rrp;

import java.util.stream.IntStream;

/**
 * A band of a windowed transform, measured in frames and bins. Cell {@code frame * bins + bin} has
 * an amplitude, which is 0 in a gap, and says where its energy is and where that is heading.
 */
final class Plane {
  final int frames;
  final int bins;
  final float[] amplitude;

  /** The bins by which the oscillation that a cell sees rises in one frame. */
  final float[] slope;

  /** The frames from a cell to the centre of the energy that it sees. */
  final float[] frameOffset;

  /** The bins from a cell to the centre of the energy that it sees. */
  final float[] binOffset;

  Plane(int bins, float[] amplitude, float[] slope, float[] frameOffset, float[] binOffset) {
    this.frames = amplitude.length / bins;
    this.bins = bins;
    this.amplitude = amplitude;
    this.slope = slope;
    this.frameOffset = frameOffset;
    this.binOffset = binOffset;
  }

  double largest() {
    return IntStream.range(0, amplitude.length)
        .mapToDouble(cell -> amplitude[cell])
        .max()
        .orElseThrow();
  }
}
