package org.undula.ridge.path;

import java.util.Arrays;
import org.undula.data.FrequencyAxis;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;

/**
 * Turns settings that hold on any grid into the bins and frames of one TFR. The yardstick is the
 * window's spread in time and frequency.
 */
public final class Grid {
  /**
   * The paper's grid: bins of 0.049 Hz and frames of 0.02 s under a window that deviates by 2/3 s.
   */
  private static final double REFERENCE_BIN = 50.0 / 1024 * 2 * Math.PI * 2 / 3;

  private static final double REFERENCE_SLOPE = REFERENCE_BIN / (0.02 * 3 / 2);

  /** How fast a ridge is taken to move, in spreads of frequency per spread of time. */
  private static final double TYPICAL_SPEED = 0.5;

  private static final int PROBED_FRAMES = 128;

  private Grid() {}

  /** Returns the width of a bin relative to the paper's, each measured in its window's spread. */
  public static double relativeBinWidth(Tfr tfr, int bin) {
    return tfr.frequency().widthHz(bin) / tfr.frequencySpreadHz(bin) / REFERENCE_BIN;
  }

  /**
   * Returns the penalty per squared bin that has the effect of {@code penalty} on the paper's grid.
   * It grows with the speed of one bin per frame while ridges are slower than that, and with its
   * square once they are faster.
   */
  public static double stepPenalty(Tfr tfr, Span band, double penalty) {
    int bin = (band.from() + band.to() - 1) / 2;
    double slope =
        relativeBinWidth(tfr, bin)
            * REFERENCE_BIN
            / (tfr.time().stepSeconds() / tfr.timeSpreadSeconds(bin));
    return penalty * slope / REFERENCE_SLOPE * Math.min(1, slope / TYPICAL_SPEED);
  }

  /**
   * Returns the lowest frequency worth searching: above the lobe that an offset or a drift leaves
   * at 0 Hz, if there is one.
   */
  public static double aboveOffset(Tfr tfr, double highestHz) {
    FrequencyAxis axis = tfr.frequency();
    if (axis.minHz() > 2 * tfr.frequencySpreadHz(0)) {
      return axis.minHz();
    }
    int limit = axis.nearest(Math.min(highestHz / 2, 6 * tfr.frequencySpreadHz(0)));
    double[] level = new double[limit + 2];
    // A TFR that is computed on demand is probed in fewer places, since each costs a block.
    int probes = Math.min(tfr.frames(), tfr.isInMemory() ? PROBED_FRAMES : 8);
    for (int i = 0; i < probes; i++) {
      int frame = (int) ((i + 0.5) / probes * tfr.frames());
      TfrBlock block = tfr.blockAt(frame);
      for (int bin = 0;
          bin < Math.min(level.length, tfr.bins()) && !block.isMissing(frame - block.firstFrame());
          bin++) {
        level[bin] += block.amplitude(frame - block.firstFrame(), bin);
      }
    }
    int bin =
        Math.min(limit, Math.max(1, axis.nearest(tfr.hasWindow() ? tfr.frequencySpreadHz(0) : 0)));
    boolean lobe = Arrays.stream(level, 0, bin + 1).max().orElseThrow() > level[bin];
    while (lobe && bin < limit && level[bin + 1] < level[bin]) {
      bin++;
    }
    return axis.hz(bin);
  }
}
