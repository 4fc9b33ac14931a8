package org.undula.tf.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Tfr;
import org.undula.operator.Index;

/** The power in bands of frequency, over time. */
@Plugin(
    type = Index.class,
    name = "band-power",
    label = "Band power over time",
    menuPath = Index.MENU + "Band Power...",
    headless = true,
    description =
        "The signal's mean square within one or more bands, at each frame of any TFR. A tone of amplitude A has A^2/2. Of a coherence, it gives the band's mean.")
public final class BandPowerOperator extends Index {
  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(
      label = "Edges of the bands (Hz)",
      required = false,
      description =
          "Rising frequencies with commas between: 0.5,3,8 makes two bands. With none, the whole axis is one band.")
  private @Nullable String edges = "";

  @Parameter(
      label = "As shares of the total",
      description = "Whether to divide by the power on the whole axis.")
  private boolean relative = false;

  /** For SciJava. */
  public BandPowerOperator() {}

  @Override
  protected void check() {
    double[] hz = numbers("edges");
    if (hz.length == 1
        || IntStream.range(0, hz.length).anyMatch(i -> i == 0 ? hz[0] < 0 : hz[i] <= hz[i - 1])) {
      throw new UndulaException(
          "edges is '"
              + edges
              + "', but must be two or more rising frequencies in Hz, such as 0.5,3,8.");
    }
  }

  @Override
  protected IndexSeries measure(Job job) {
    CellPower cells = new CellPower(tfr);
    if (relative && !cells.isPower()) {
      throw new UndulaException(
          "The " + tfr.name() + " holds no power to take shares of. Set relative=false.");
    }
    FrequencyAxis axis = tfr.frequency();
    double[] given = numbers("edges");
    double[] hz =
        given.length > 0 ? given : new double[] {axis.hz(-0.5), axis.hz(axis.size() - 0.5)};
    int bands = hz.length - 1;
    job.requireMemory(
        16.0 * (bands + 1) * tfr.frames(), "The band power", "Raise the transform's hop");
    double[][] weights = new double[relative ? bands + 1 : bands][];
    Arrays.setAll(
        weights,
        band ->
            band < bands
                ? weights(cells, hz[band], hz[band + 1], job)
                : IntStream.range(0, axis.size()).mapToDouble(cells::factorAt).toArray());
    double[][] sums = weightedSums(cells, weights, job);
    List<Channel> channels = new ArrayList<>();
    for (int band = 0; band < bands; band++) {
      for (int frame = 0; relative && frame < tfr.frames(); frame++) {
        sums[band][frame] = sums[bands][frame] == 0 ? 0 : sums[band][frame] / sums[bands][frame];
      }
      String name =
          (relative ? "share" : cells.isPower() ? "power" : "mean")
              + (given.length == 0
                  ? ""
                  : "_" + Words.number(hz[band]) + "-" + Words.number(hz[band + 1]) + "Hz");
      channels.add(
          Channel.of(
              name, relative ? "" : cells.isPower() ? cells.unit() : tfr.unit(), sums[band]));
    }
    return IndexSeries.of(tfr.time(), channels);
  }

  /** A bin that an edge cuts is shared out, so that neighbouring bands add up exactly. */
  private static double[] weights(CellPower cells, double lowHz, double highHz, Job job) {
    FrequencyAxis axis = cells.tfr.frequency();
    double from = lowHz == 0 ? Math.min(-0.5, axis.binOf(0)) : axis.binOf(lowHz);
    double to = axis.binOf(highHz);
    double[] shares =
        IntStream.range(0, axis.size())
            .mapToDouble(bin -> Math.max(0, Math.min(to, bin + 0.5) - Math.max(from, bin - 0.5)))
            .toArray();
    double total = Arrays.stream(shares).sum();
    String band = "The band from " + Words.number(lowHz) + " to " + Words.number(highHz) + " Hz ";
    if (total == 0) {
      throw new UndulaException(
          band
              + "lies outside the TFR's "
              + axis
              + ". Change edges, or the transform's fmin and fmax.");
    }
    if (from < -1.5 || to > axis.size() + 0.5) {
      job.warn(band + "reaches beyond the TFR's " + axis + ", so only that part counts.");
    }
    Arrays.setAll(shares, bin -> shares[bin] * (cells.isPower() ? cells.factorAt(bin) : 1 / total));
    return shares;
  }

  private static double[][] weightedSums(CellPower cells, double[][] weights, Job job) {
    double[][] sums = new double[weights.length][cells.tfr.frames()];
    cells.tfr.forEachBlock(
        job,
        block -> {
          for (int band = 0; band < weights.length; band++) {
            for (int bin = 0; bin < block.bins(); bin++) {
              for (int frame = 0; weights[band][bin] > 0 && frame < block.frames(); frame++) {
                sums[band][block.firstFrame() + frame] +=
                    weights[band][bin] * cells.level(block, frame, bin);
              }
            }
          }
        });
    return sums;
  }
}
