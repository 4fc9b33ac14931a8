package org.undula.ridge.single;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.operator.Operator;
import org.undula.operator.RidgeDetector;
import org.undula.report.Plain;
import org.undula.ridge.path.CellCosts;
import org.undula.ridge.path.CheapestPath;
import org.undula.ridge.path.Grid;
import org.undula.ridge.path.Peeling;
import org.undula.ridge.path.Readout;

/** Finds ridges one after another by exact dynamic programming. */
@Plugin(
    type = RidgeDetector.class,
    name = "ridge",
    label = "Ridge",
    menuPath = RidgeDetector.MENU + "Find Ridges...",
    headless = true,
    description =
        "Follows the strongest smooth curve through a TFR. For several, each is cleared before the next is sought. Without fmin, the offset at 0 Hz is passed over.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Colominas, Meignen and Pham (2020), Fully adaptive ridge detection based on STFT phase information"))
public final class RidgeOperator extends RidgeDetector {
  @Parameter(
      label = "Number of ridges",
      min = "1",
      max = "100",
      description = "They are numbered from the lowest frequency up.")
  private int count = 1;

  @Parameter(
      label = "Smoothness",
      min = "0",
      max = "1000000",
      description =
          "The penalty on changes of frequency. It is scaled to the grid, so one value acts alike at any hop or bin width. 0 takes each frame's peak.")
  private double penalty = 2;

  @Parameter(
      label = "Peeling rule",
      choices = {"constant", "noise", "modulation"},
      description =
          "What is cleared around a ridge: a fixed band, all that stands above the noise, or a band that widens with the chirp rate.")
  private String peeling = "constant";

  @Parameter(
      label = "Peeling half-width (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "For the constant rule. Automatic: the width of a tone's peak.")
  private String bandwidth = AUTO;

  @Parameter(
      label = "Finer than the bins",
      description = "Whether to place the frequency between bins.")
  private boolean refine = true;

  /** For SciJava. */
  public RidgeOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        (count == 1 ? "The strongest ridge" : "The " + count + " strongest ridges")
            + Plain.ofBand(number("fmin"), number("fmax"))
            + (count == 1 ? " was" : " were")
            + " found by dynamic programming, with a smoothness penalty of "
            + account.setting("penalty")
            + (count == 1 ? "" : " and the peeling rule " + peeling)
            + (refine ? ", and read more finely than the bins." : "."));
  }

  @Override
  protected Ridges detect(Tfr input, Job job) {
    double highHz = fmaxOr(input.frequency()::maxHz);
    Span band = input.frequency().band(fminOr(() -> Grid.aboveOffset(input, highHz)), highHz);
    List<int[]> paths = peel(input, band, job.part(0, 0.9));
    if (paths.size() < count) {
      job.warn(
          paths.isEmpty()
              ? "The band holds nothing, so the ridges are blank."
              : "The band holds nothing more after "
                  + paths.size()
                  + " ridges, so the rest are blank. Lower count.");
    }
    int[] blank = IntStream.range(0, input.frames()).map(frame -> -1).toArray();
    List<Readout> found = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      found.add(new Readout(input, i < paths.size() ? paths.get(i) : blank, refine, job.silent()));
    }
    if (input.frequency().scale() == FrequencyAxis.Scale.LINEAR
        && input.timeSpreadSeconds(band.from()) == input.timeSpreadSeconds(band.to() - 1)) {
      numberOr("bandwidth", () -> Peeling.automaticHalfWidth(input, band.from()));
    }
    found.sort(Comparator.comparingDouble(readout -> Statistics.mean(readout.hz())));
    return Ridges.of(
        input.time(),
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    Ridge.of(
                        i + 1, found.get(i).hz(), found.get(i).amplitude(), Readout.unit(input)))
            .toList());
  }

  /** Returns up to {@code count} paths: fewer if nothing is left to follow. */
  private List<int[]> peel(Tfr tfr, Span band, Job job) {
    double stepPenalty = Grid.stepPenalty(tfr, band, penalty);
    CellCosts whole = new CellCosts(tfr, band, List.of(), job.part(0, 0.4 / count));
    List<IntFunction<Span>> masks = new ArrayList<>();
    List<int[]> paths = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Job part = job.part(i / (double) count, (i + 1.0) / count);
      CellCosts costs = i == 0 ? whole : new CellCosts(tfr, band, masks, part.part(0, 0.4));
      if (costs.isEmpty()) {
        break;
      }
      paths.add(
          CheapestPath.through(costs, new Span(0, tfr.frames()), stepPenalty, part.part(0.4, 1)));
      if (i + 1 < count) {
        masks.add(mask(tfr, paths.get(i), part.silent()));
      }
    }
    Untangling.apply(paths, tfr, whole, stepPenalty, job);
    return paths;
  }

  private IntFunction<Span> mask(Tfr tfr, int[] path, Job job) {
    return switch (peeling) {
      case "noise" -> Peeling.byNoise(tfr, path, job);
      case "modulation" -> Peeling.byModulation(tfr, path, job);
      default -> Peeling.constant(tfr, path.clone(), number("bandwidth"));
    };
  }
}
