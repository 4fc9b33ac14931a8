package org.undula.ridge.harmonic;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.data.FrequencyAxis;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Statistics;

/**
 * Tells when a supposed fundamental is itself a harmonic. A spiky wave, such as an ECG, has so many
 * lines of like strength that every second or third of them can outweigh the first few.
 */
final class Subharmonics {
  private static final int LARGEST_DIVISOR = 6;

  /** The lines between the harmonics count if they have this share of the harmonics' amplitude. */
  private static final double LEAST_SHARE = 0.25;

  /** They must also stand this many times above the space between lines. */
  private static final double LEAST_CONTRAST = 3;

  private static final int PROBES = 32;

  private Subharmonics() {}

  /** Returns n if lines run at all multiples of an n-th of the frequency, and otherwise 1. */
  static int divisor(Tfr tfr, double[] hz) {
    int probes = Math.min(hz.length, tfr.isInMemory() ? PROBES : 4);
    int[] votes = new int[LARGEST_DIVISOR + 1];
    int present = 0;
    for (int i = 0; i < probes; i++) {
      int frame = (int) ((i + 0.5) / probes * hz.length);
      if (hz[frame] > 0) {
        present++;
        votes[divisorAt(tfr, frame, hz[frame])]++;
      }
    }
    int majority = present / 2 + 1;
    return IntStream.range(2, votes.length).filter(n -> votes[n] >= majority).findFirst().orElse(1);
  }

  private static int divisorAt(Tfr tfr, int frame, double hz) {
    FrequencyAxis axis = tfr.frequency();
    TfrBlock block = tfr.blockAt(frame);
    for (int n = LARGEST_DIVISOR; n > 1 && 2 * hz <= axis.maxHz(); n--) {
      int divisor = n;
      double spacing = hz / n;
      if (spacing < axis.minHz() || spacing < 4 * axis.widthHz(axis.nearest(2 * hz))) {
        continue;
      }
      DoubleUnaryOperator peak =
          multiple ->
              IntStream.rangeClosed(
                      axis.nearest((multiple - 0.125) * spacing),
                      axis.nearest((multiple + 0.125) * spacing))
                  .mapToDouble(bin -> block.amplitude(frame - block.firstFrame(), bin))
                  .max()
                  .orElse(0);
      // The first line is left out, since filters often weaken it.
      double weakest =
          IntStream.range(2, 2 * n)
              .filter(k -> k != divisor)
              .mapToDouble(peak::applyAsDouble)
              .min()
              .orElseThrow();
      double between =
          Statistics.median(
              IntStream.range(1, 2 * n).mapToDouble(k -> peak.applyAsDouble(k + 0.5)).toArray());
      double found = Math.sqrt(peak.applyAsDouble(n) * peak.applyAsDouble(2 * n));
      if (weakest > LEAST_SHARE * found
          && weakest > LEAST_CONTRAST * between
          && weakest > LEAST_SHARE * LEAST_SHARE * peak.applyAsDouble(n)) {
        return n;
      }
    }
    return 1;
  }
}
