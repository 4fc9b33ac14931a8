package org.undula.tf.process;

import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleUnaryOperator;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/** Passes over every cell of a TFR. */
final class Cells {
  private Cells() {}

  /** Returns the largest amplitude, or 0 if every frame is missing. */
  static double peakAmplitude(Tfr tfr, Job job) {
    DoubleAccumulator peak = new DoubleAccumulator(Math::max, 0);
    tfr.forEachBlock(
        job,
        block -> {
          float largest = 0;
          for (int bin = 0; bin < block.bins(); bin++) {
            for (int frame = 0; frame < block.frames(); frame++) {
              float amplitude = block.amplitude(frame, bin);
              largest = amplitude > largest ? amplitude : largest;
            }
          }
          peak.accumulate(largest);
        });
    return peak.get();
  }

  /**
   * Returns a real TFR with a function of each cell's amplitude.
   *
   * @throws UndulaException if the values are no amplitudes, or the function's leave single
   *     precision
   */
  static Tfr convert(
      Tfr tfr, Quantity quantity, String unit, DoubleUnaryOperator ofAmplitude, Job job) {
    if (tfr.quantity() == Quantity.OTHER) {
      throw new UndulaException(
          "The values of the "
              + tfr.name()
              + " are neither amplitudes nor powers. Leave this step out.");
    }
    return tfr.toBuilder()
        .real(quantity)
        .unit(unit)
        .compute(
            job,
            () ->
                (first, frames, values, none) -> {
                  TfrBlock block = tfr.blockAt(first);
                  for (int bin = 0, cell = 0; bin < block.bins(); bin++) {
                    for (int frame = 0; frame < frames; frame++, cell++) {
                      values[cell] = (float) ofAmplitude.applyAsDouble(block.amplitude(frame, bin));
                      if (Float.isInfinite(values[cell])) {
                        throw new UndulaException(
                            "The values are too large for a 32-bit image. Give the signal in a larger unit, or use tfr-decibels.");
                      }
                    }
                  }
                });
  }
}
