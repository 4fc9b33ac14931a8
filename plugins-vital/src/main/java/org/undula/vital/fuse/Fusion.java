package org.undula.vital.fuse;

import java.util.List;
import java.util.Map;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.vital.CellRows;
import org.undula.vital.PhaseAdvance;

/**
 * Fuses channels frame by frame. Each is scaled to a mean power of 1, and counts by the variance of
 * that power over the bins, which is high where its spectrum has a clear peak. So neither units nor
 * phases need agree.
 */
public final class Fusion {
  /** The weight of a spectrum that is quite flat. */
  private static final double LEAST_WEIGHT = 1e-3;

  /** The unit of the fused cells, whose channels were rescaled. */
  private static final String UNIT = "relative";

  private Fusion() {}

  /**
   * Returns packed cells: the fused amplitude as the real part and, as the imaginary part, the
   * frequency that the channels' advance in phase between frames shows.
   *
   * @param causal whether the advance is taken from the frame before only
   */
  public static CellRows of(
      List<CellRows> channels, FrequencyAxis axis, double hopSeconds, boolean causal) {
    int frames = channels.get(0).size();
    int bins = axis.size();
    CellRows fused = new CellRows(frames, bins);
    CellRows advance = new CellRows(frames, bins);
    double[] weights = new double[frames];
    for (CellRows channel : channels) {
      double before = 0;
      for (int frame = 0; frame < frames; frame++) {
        double level = channel.missing[frame] ? 0 : channel.meanPower(frame);
        double weight = 0;
        for (int bin = 0; bin < bins && level > 0; bin++) {
          double power = channel.power(frame, bin) / level;
          weight += power * power / bins;
        }
        weight = Math.max(LEAST_WEIGHT, weight - 1) * Math.signum(level);
        weights[frame] += weight;
        for (int bin = 0; bin < bins && level > 0; bin++) {
          fused.real[frame][bin] += (float) (weight * channel.power(frame, bin) / level);
        }
        if (level > 0 && before > 0) {
          addAdvance(channel, frame, weight / Math.sqrt(level * before), advance);
        }
        before = level;
      }
    }
    for (int frame = 0; frame < frames; frame++) {
      fused.missing[frame] = weights[frame] == 0;
      int next = causal || frame + 1 == frames ? frame : frame + 1;
      for (int bin = 0; bin < bins && !fused.missing[frame]; bin++) {
        double re = advance.real[frame][bin] + advance.real[next][bin];
        double im = advance.imaginary[frame][bin] + advance.imaginary[next][bin];
        fused.real[frame][bin] = (float) Math.sqrt(fused.real[frame][bin] / weights[frame]);
        fused.imaginary[frame][bin] = (float) PhaseAdvance.hz(re, im, axis.hz(bin), hopSeconds);
      }
    }
    return fused;
  }

  private static void addAdvance(CellRows channel, int frame, double weight, CellRows sums) {
    for (int bin = 0; bin < channel.bins(); bin++) {
      double a = channel.real[frame][bin];
      double b = channel.imaginary[frame][bin];
      double c = channel.real[frame - 1][bin];
      double d = channel.imaginary[frame - 1][bin];
      sums.real[frame][bin] += (float) (weight * (a * c + b * d));
      sums.imaginary[frame][bin] += (float) (weight * (b * c - a * d));
    }
  }

  /**
   * Returns the amplitudes of packed cells, with their frequencies as a layer if they are
   * meaningful, and with any further layers.
   */
  public static Tfr unpack(Tfr packed, String name, boolean phased, Map<String, Tfr> layers) {
    TfrBuilder builder =
        Tfr.builder(packed.time(), packed.frequency())
            .name(name)
            .unit(UNIT)
            .blockFrames(packed.blockFrames());
    if (packed.hasWindow()) {
      builder.timeSpread(hz -> packed.timeSpreadSeconds(packed.frequency().nearest(hz)));
    }
    if (phased) {
      TfrBuilder layer =
          builder.copy().name("Instantaneous frequency").real(Quantity.OTHER).unit("Hz");
      builder.layer(
          Tfr.INSTANTANEOUS_FREQUENCY,
          () ->
              layer.onDemand(
                  () ->
                      (first, frames, real, none) ->
                          packed.blockAt(first).copyTo(new float[real.length], real)));
    }
    layers.forEach((key, layer) -> builder.layer(key, () -> layer));
    return builder
        .onDemand(() -> (first, frames, real, none) -> packed.blockAt(first).copyTo(real, none))
        .withChosenBand();
  }
}
