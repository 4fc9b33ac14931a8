package org.undula.decomp.samd;

import java.util.List;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

/**
 * Empties the cells around known fundamentals, so that what a fit has left of a mode is not found
 * again.
 */
final class FundamentalMask {
  /** The half-width, in deviations of a tone's peak. */
  private static final double SPREADS = 1;

  private FundamentalMask() {}

  /** Returns a view of the TFR with the tracks, which are on the given times, masked. */
  static Tfr apply(Tfr tfr, List<Track> tracks, TimeAxis samples) {
    FrequencyAxis axis = tfr.frequency();
    return tfr.toBuilder()
        .onDemand(
            () ->
                (first, frames, real, imaginary) -> {
                  tfr.blockAt(first).copyTo(real, imaginary);
                  for (int frame = 0; frame < frames; frame++) {
                    for (Track track : tracks) {
                      double hz =
                          track.at(samples.nearest(tfr.time().seconds(first + frame)))
                              * samples.rateHz();
                      if (Double.isNaN(hz)) {
                        continue;
                      }
                      double reach = SPREADS * tfr.frequencySpreadHz(axis.nearest(hz));
                      for (int bin = axis.nearest(Math.max(hz - reach, hz / 2));
                          bin <= axis.nearest(hz + reach);
                          bin++) {
                        real[bin * frames + frame] =
                            tfr.quantity() == Quantity.DECIBELS ? -Float.MAX_VALUE : 0;
                        if (tfr.isComplex()) {
                          imaginary[bin * frames + frame] = 0;
                        }
                      }
                    }
                  }
                });
  }
}
