package org.undula.tf.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.operator.Source;

/** A generator of wave-shape modes in noise, 50 s at 200 Hz, that also gives the truth. */
public abstract class HarmonicSource extends Source {
  static final String PAPER =
      "Su, Liu, Sheu and Wu (2023), Ridge detection for nonstationary multicomponent signals with time-varying wave-shape functions and its applications";

  private static final int THINNING = 10;

  @Parameter(label = "Add noise", description = "Whether to add heavy-tailed white noise.")
  private boolean noise = true;

  @Parameter(
      label = "Signal-to-noise ratio (dB)",
      min = "-100",
      max = "300",
      description = "The ratio of the clean signal's deviation to the noise's.")
  private double snr = 5;

  @Parameter(label = "Seed", description = "The same seed gives the same modes and noise.")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, description = "The true modes, and the noise as the residue.")
  private Components modes;

  @Parameter(type = ItemIO.OUTPUT, description = "The true fundamental frequency of each mode.")
  private IndexSeries frequencies;

  HarmonicSource() {}

  final Signal mix(Function<HarmonicModes, List<HarmonicModes.Mode>> recipe) {
    HarmonicModes simulation = new HarmonicModes(seed);
    List<Channel> parts = new ArrayList<>();
    List<Channel> truths = new ArrayList<>();
    double[] sum = new double[HarmonicModes.SIZE];
    for (HarmonicModes.Mode mode : recipe.apply(simulation)) {
      String name = "mode" + (parts.size() + 1);
      parts.add(Channel.of(name, "", thinned(mode.samples)));
      truths.add(Channel.of(name + "_hz", "Hz", thinned(mode.hz)));
      Arrays.setAll(sum, i -> sum[i] + mode.samples[i]);
    }
    if (noise) {
      double[] added = simulation.noise();
      double scale =
          Math.pow(10, -snr / 20) * Statistics.deviation(sum) / Statistics.deviation(added);
      Arrays.setAll(sum, i -> sum[i] + scale * added[i]);
    }
    Signal signal = Signal.of(thinned(sum), HarmonicModes.RATE_HZ / THINNING);
    modes = Components.withResidue(signal, parts);
    frequencies = IndexSeries.of(signal.time(), truths);
    return signal;
  }

  private static double[] thinned(double[] values) {
    return IntStream.range(0, values.length / THINNING)
        .mapToDouble(i -> values[i * THINNING])
        .toArray();
  }
}
