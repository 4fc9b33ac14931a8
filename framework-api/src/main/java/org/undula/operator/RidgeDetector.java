package org.undula.operator;

import java.util.List;
import java.util.function.DoublePredicate;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.internal.Extensions;
import org.undula.internal.RidgeJudge;

/**
 * Follows oscillations through a time-frequency representation. Every detector has the parameters
 * {@code fmin} and {@code fmax}.
 */
public abstract class RidgeDetector extends BandOperator {
  /** The menu of this kind. */
  public static final String MENU = BLOCKS_MENU + "Ridges>";

  /** In a band of fewer bins, a ridge cannot keep off the edges. */
  private static final int LEAST_BINS = 4;

  /** How far inside an edge's bin, in bins, a refined frequency still counts as on the edge. */
  private static final double ON_EDGE = 0.25;

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(
      label = LOWEST,
      description =
          "The lower edge of the band in which ridges are sought, or its longest period, as in 28h.",
      style = NUMBER_OR_AUTO,
      min = "0")
  private String fmin = AUTO;

  @Parameter(
      label = HIGHEST,
      description =
          "The upper edge of the band in which ridges are sought, or its shortest period, as in 20h.",
      style = POSITIVE_OR_AUTO)
  private String fmax = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Ridges ridges;

  /** Loaded when the first ridge is judged. */
  private static final class Noise {
    static final RidgeJudge JUDGE = Extensions.from("undula-framework-noise", RidgeJudge.class);
  }

  /** For subclasses. */
  protected RidgeDetector() {}

  /**
   * Returns ridges on the TFR's time axis, NaN in its missing frames, with the lowest fundamental
   * as mode 1.
   */
  protected abstract Ridges detect(Tfr input, Job job);

  @Override
  protected final void compute(Job job) {
    Ridges found = detect(tfr, job);
    ridges = job.isDraft() ? found : Noise.JUDGE.judged(found, tfr, job);
    FrequencyAxis axis = tfr.frequency();
    double lowest = Math.ceil(axis.binOf(Math.max(axis.minHz(), lowHz)) - 1e-6);
    double highest = Math.floor(axis.binOf(Math.min(axis.maxHz(), highHz)) + 1e-6);
    if (highest - lowest >= LEAST_BINS) {
      double bottomHz = axis.hz(lowest + ON_EDGE);
      double topHz = axis.hz(highest - ON_EDGE);
      warnIfPinned(
          hz -> hz < bottomHz,
          "lower",
          "Lower fmin, in the transform too, or remove a slow trend first.",
          job);
      warnIfPinned(hz -> hz > topHz, "upper", "Raise fmax, in the transform too.", job);
    }
  }

  /** A ridge that an edge holds back looks like a perfectly steady rhythm. */
  private void warnIfPinned(DoublePredicate onEdge, String edge, String remedy, Job job) {
    for (List<Ridge> mode : ridges.modes()) {
      int lead = 0;
      for (double hz : mode.get(0).frequency().toArray()) {
        lead += Double.isNaN(hz) ? 0 : onEdge.test(hz) ? 1 : -1;
      }
      if (lead > 0) {
        job.warn(
            mode.get(0).name()
                + " mostly lies on the "
                + edge
                + " edge of the band, so the true rhythm may be beyond it. "
                + remedy);
      }
    }
  }
}
