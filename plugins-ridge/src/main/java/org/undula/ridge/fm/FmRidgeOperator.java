package org.undula.ridge.fm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.operator.Operator;
import org.undula.operator.RidgeDetector;
import org.undula.ridge.path.BandCells;
import org.undula.ridge.path.Grid;
import org.undula.ridge.path.Peeling;
import org.undula.ridge.path.Readout;

/** Finds ridges one after another, each steered by the chirp rate. */
@Plugin(
    type = RidgeDetector.class,
    name = "fm-ridge",
    label = "Chirp-guided ridge (FM-RD)",
    menuPath = RidgeDetector.MENU + "Find Chirp-Guided Ridges...",
    headless = true,
    description =
        "Follows the strongest curve whose slope agrees with the chirp rate measured at each point, so that fast sweeps cost nothing and there is no smoothness to tune. "
            + "It needs the TFR of stft or sst. The search goes step by step, so heavy noise can throw it off a ridge for good; rrp-ridge or mhrd do better there. "
            + "Each stretch between gaps is searched on its own. Without fmin, the offset at 0 Hz is passed over.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Colominas, Meignen and Pham (2020), Fully adaptive ridge detection based on STFT phase information"))
public final class FmRidgeOperator extends RidgeDetector {
  private static final int USUAL_TOLERANCE_BINS = 2;
  private static final int BYTES_PER_CELL = 2 * Float.BYTES;

  @Parameter(
      label = "Number of ridges",
      min = "1",
      max = "100",
      description =
          "Each is cleared before the next is sought. They are numbered from the lowest frequency up.")
  private int count = 1;

  @Parameter(
      label = "Step tolerance (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "How far a step from one frame to the next may differ from the predicted one, in whole bins. Too much lets a ridge jump to a stronger neighbour. Automatic: 2 bins, or more if the hop is long.")
  private String tolerance = AUTO;

  @Parameter(
      label = "Peeling half-width (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "What is cleared on each side of a ridge. Automatic: a band that widens with the chirp rate.")
  private String bandwidth = AUTO;

  @Parameter(
      label = "Finer than the bins",
      description = "Whether to place the frequency between bins.")
  private boolean refine = true;

  /** For SciJava. */
  public FmRidgeOperator() {}

  @Override
  protected Ridges detect(Tfr input, Job job) {
    double highHz = fmaxOr(input.frequency()::maxHz);
    Span band = input.frequency().band(fminOr(() -> Grid.aboveOffset(input, highHz)), highHz);
    BandCells cells =
        new BandCells(input, band, "fm-ridge", List.of(Tfr.CHIRP_RATE), BYTES_PER_CELL, job);
    GuidedSearch guided =
        new GuidedSearch(
            cells.amplitudes(job.part(0, 0.1)),
            cells.slopes(job.part(0.1, 0.4)),
            band.size(),
            toleranceBins(input, band));
    List<Span> stretches = cells.stretches(job.silent());
    int[][] paths = new int[count][];
    for (int i = 0; i < count; i++) {
      job.progress(0.4 + 0.5 * i / count);
      paths[i] = find(guided, stretches, band, input.frames(), job);
      if (Arrays.stream(paths[i]).allMatch(bin -> bin < 0)) {
        job.warn(
            "The band holds "
                + (i == 0 ? "nothing" : "fewer than " + count + " ridges")
                + ", so some ridges are blank.");
      } else if (i + 1 < count) {
        peel(guided, input, band, paths[i], job.silent());
      }
    }
    stretches.forEach(stretch -> sortByFrequency(paths, stretch));
    return Ridges.of(
        input.time(),
        IntStream.range(0, count)
            .mapToObj(
                i -> {
                  Readout readout = new Readout(input, paths[i], refine, job.silent());
                  return Ridge.of(i + 1, readout.hz(), readout.amplitude(), Readout.unit(input));
                })
            .toList());
  }

  /**
   * A ridge may bend by one spread of frequency within one spread of time without the chirp rate
   * showing it.
   */
  private int toleranceBins(Tfr tfr, Span band) {
    int middle = (band.from() + band.to() - 1) / 2;
    double binHz = tfr.frequency().widthHz(middle);
    double unseenHz =
        tfr.frequencySpreadHz(middle) * tfr.time().stepSeconds() / tfr.timeSpreadSeconds(middle);
    int bins =
        (int)
            Math.max(
                1,
                Math.min(
                    band.size(),
                    Math.round(
                        numberOr(
                                "tolerance", () -> Math.max(USUAL_TOLERANCE_BINS * binHz, unseenHz))
                            / binHz)));
    recordUsed("tolerance", bins * binHz);
    return bins;
  }

  /** The bins of the next ridge; -1 in gaps and in stretches where nothing is left. */
  private int[] find(GuidedSearch guided, List<Span> stretches, Span band, int frames, Job job) {
    int[] path = new int[frames];
    Arrays.fill(path, -1);
    for (Span stretch : stretches) {
      int[] part = guided.path(stretch, job);
      if (guided.energy(stretch, part) > 0) {
        for (int n = 0; n < part.length; n++) {
          path[stretch.from() + n] = band.from() + part[n];
        }
      }
    }
    return path;
  }

  private void peel(GuidedSearch guided, Tfr tfr, Span band, int[] path, Job job) {
    int[] onAxis = Arrays.stream(path).map(bin -> Math.max(0, bin)).toArray();
    IntFunction<Span> mask =
        number("bandwidth").isPresent()
            ? Peeling.constant(tfr, onAxis, number("bandwidth"))
            : Peeling.byModulation(tfr, onAxis, job);
    for (int frame = 0; frame < path.length; frame++) {
      guided.clear(
          frame, mask.apply(frame).from() - band.from(), mask.apply(frame).to() - band.from());
    }
  }

  /** Orders the paths within one stretch from low to high, with blank ones last. */
  private static void sortByFrequency(int[][] paths, Span stretch) {
    List<int[]> parts =
        Arrays.stream(paths)
            .map(path -> Arrays.copyOfRange(path, stretch.from(), stretch.to()))
            .sorted(
                Comparator.comparingDouble(
                    part ->
                        part[0] < 0
                            ? Double.POSITIVE_INFINITY
                            : Arrays.stream(part).average().orElseThrow()))
            .toList();
    for (int i = 0; i < paths.length; i++) {
      System.arraycopy(parts.get(i), 0, paths[i], stretch.from(), stretch.size());
    }
  }
}
