package org.undula.gait.harmonic;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Span;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** The Renyi entropy of a frame over that of the frame without its ridges. */
@Plugin(
    type = Index.class,
    name = "entropy-ratio",
    label = "Entropy ratio",
    menuPath = Index.MENU + "Entropy Ratio...",
    description =
        "The Renyi entropy of a synchrosqueezed transform over its entropy without the harmonics of the stride. Low in walking, and near 1 otherwise.",
    attrs = @Attr(name = Operator.CITATION, value = HarmonicIndex.PAPER))
public final class EntropyRatioOperator extends HarmonicIndex {
  private static final double THRESHOLD = 0.99;

  @Parameter(
      label = "Order of the entropy",
      description = "Higher orders weigh the strongest cells more.",
      min = "1.1",
      max = "6")
  private double alpha = 2.4;

  @Parameter(
      label = "Span of the running median (s)",
      description = "Smooths the index; 0 leaves it as it is.",
      min = "0",
      max = "600")
  private double length = 10;

  /** For SciJava. */
  public EntropyRatioOperator() {
    super(0.04);
  }

  /** The sums from which the entropy of some amplitudes follows. */
  private final class Entropy {
    private double sum;
    private double powers;

    void add(TfrBlock block, int frame, int fromBin, int toBin) {
      for (int bin = fromBin; bin < toBin; bin++) {
        double amplitude = block.amplitude(frame, bin);
        if (amplitude > 0) {
          sum += amplitude;
          powers += Math.pow(amplitude, alpha);
        }
      }
    }

    double value() {
      return (Math.log(powers) - alpha * Math.log(sum)) / (1 - alpha);
    }
  }

  @Override
  double ofFrame(TfrBlock block, int frame, List<Span> bands, boolean complex) {
    Entropy entropy = new Entropy();
    int next = 0;
    for (Span band : bands) {
      entropy.add(block, frame, next, band.from());
      next = band.to();
    }
    entropy.add(block, frame, next, block.bins());
    double rest = entropy.value();
    bands.forEach(band -> entropy.add(block, frame, band.from(), band.to()));
    if (rest > 1e-9) {
      return entropy.value() / rest;
    }
    // Nothing, or one cell, lies off the ridges: either the frame is empty or it is all harmonics.
    return entropy.value() > 1e-9 ? 0 : 1;
  }

  @Override
  IndexSeries series(TimeAxis time, double[] values) {
    double[] medians =
        Statistics.runningMedian(values, (int) Math.round(length / 2 * time.rateHz()));
    return IndexSeries.of(time, List.of(Channel.of(ThresholdDetector.FALLING_INDEX, "", medians)))
        .withThreshold(ThresholdDetector.FALLING_INDEX, THRESHOLD);
  }
}
