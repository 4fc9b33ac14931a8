package org.undula.ridge.pin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.operator.RidgeDetector;
import org.undula.ridge.path.Readout;

/** Follows the ridge that passes through given points. */
@Plugin(
    type = RidgeDetector.class,
    name = "pin-ridge",
    label = "Pin a ridge",
    menuPath = RidgeDetector.MENU + "Pin Ridge...",
    headless = true,
    description =
        "Follows the ridge through some points, however strong the others are. It corrects the nearest of the ridges found earlier, with its harmonics, or joins them.")
public final class PinRidgeOperator extends RidgeDetector {
  private static final String REPLACE = "replace";

  @Parameter(
      label = "Ridges",
      required = false,
      persist = false,
      description = "The ridges found so far, if any.")
  private @Nullable Ridges found;

  @Parameter(label = "Times (s)", description = "The times of the points, with commas between.")
  private String times = "";

  @Parameter(label = "Frequencies (Hz)", description = "The frequency at each of those times.")
  private String frequencies = "";

  @Parameter(
      label = "Nearest earlier ridge",
      choices = {REPLACE, "keep"},
      description = "What becomes of the earlier ridge that is nearest to the first point.")
  private String earlier = REPLACE;

  @Parameter(
      label = "Smoothness",
      min = "0",
      max = "1000000",
      description = "The penalty on changes of frequency, as in the step ridge.")
  private double penalty = 2;

  /** For SciJava. */
  public PinRidgeOperator() {}

  @Override
  protected void check() {
    super.check();
    if (numbers("times").length == 0 || numbers("times").length != numbers("frequencies").length) {
      throw new UndulaException(
          "Give a frequency for each time, and at least one of both, as in times=5,12 frequencies=2,2.5.");
    }
  }

  @Override
  protected Ridges detect(Tfr input, Job job) {
    Ridges before = found;
    if (before != null && !before.time().equals(input.time())) {
      throw new UndulaException(
          "The earlier ridges belong to another TFR. Leave them out with found=none.");
    }
    FrequencyAxis axis = input.frequency();
    Span band = axis.band(fminOr(axis::minHz), fmaxOr(axis::maxHz));
    PinnedPath search = new PinnedPath(input, band, penalty, job.part(0, 0.4));
    int[] path = search.through(pins(input, band), job.part(0.4, 0.9));
    Readout pinned = new Readout(input, path, true, job.silent());

    List<List<Ridge>> modes = new ArrayList<>(before == null ? List.of() : before.modes());
    List<Ridge> model = List.of();
    int pinnedHarmonic = 1;
    if (before != null && earlier.equals(REPLACE) && !modes.isEmpty()) {
      int frame = input.time().nearest(numbers("times")[0]);
      double hz = numbers("frequencies")[0];
      Comparator<Ridge> nearness =
          Comparator.comparingDouble(ridge -> Math.abs(ridge.frequency().get(frame) - hz));
      model =
          Collections.min(
              modes, Comparator.comparing(mode -> Collections.min(sure(mode), nearness), nearness));
      pinnedHarmonic = Collections.min(sure(model), nearness).harmonic();
      modes.remove(model);
    }
    String unit = Readout.unit(input);
    List<Ridge> mode = new ArrayList<>();
    if (model.isEmpty() || !model.get(0).name().startsWith("mode")) {
      mode.add(Ridge.of(1, pinned.hz(), pinned.amplitude(), unit));
    } else {
      for (Ridge old : model) {
        Readout readout =
            old.harmonic() == pinnedHarmonic
                ? pinned
                : harmonic(input, path, old.harmonic() / (double) pinnedHarmonic, job.silent());
        mode.add(Ridge.ofHarmonic(1, old.harmonic(), readout.hz(), readout.amplitude(), unit));
      }
    }
    modes.add(mode);
    return Ridges.lowestFirst(input.time(), modes);
  }

  /**
   * Returns the ridges of a mode that a point may stand for. If the fundamental is doubtful, a
   * point on a harmonic corrects the octave.
   */
  private static List<Ridge> sure(List<Ridge> mode) {
    return mode.get(0).confidence().filter(values -> values.mean() >= Ridge.DOUBTFUL).isPresent()
        ? mode
        : mode.subList(0, 1);
  }

  private NavigableMap<Integer, Integer> pins(Tfr tfr, Span band) {
    double[] seconds = numbers("times");
    double[] hz = numbers("frequencies");
    NavigableMap<Integer, Integer> pins = new TreeMap<>();
    for (int i = 0; i < seconds.length; i++) {
      double frame = tfr.time().indexOf(seconds[i]);
      double bin = tfr.frequency().binOf(hz[i]);
      if (frame < -1 || frame > tfr.frames() || bin < band.from() - 1 || bin > band.to()) {
        throw new UndulaException(
            "The point at "
                + Units.time(seconds[i])
                + " and "
                + Units.frequency(hz[i])
                + " lies outside the TFR or the band. Remove the point, or widen the band.");
      }
      pins.put(
          tfr.time().nearest(seconds[i]),
          (int) Math.max(band.from(), Math.min(band.to() - 1, Math.round(bin))));
    }
    return pins;
  }

  /** A harmonic may lie above the band of its fundamental, and is absent above the TFR's. */
  private Readout harmonic(Tfr tfr, int[] pinned, double multiple, Job job) {
    FrequencyAxis axis = tfr.frequency();
    int[] path =
        new PinnedPath(tfr, new Span(0, tfr.bins()), penalty, job)
            .along(
                Arrays.stream(pinned).map(bin -> axis.nearest(multiple * axis.hz(bin))).toArray(),
                job);
    Arrays.setAll(path, n -> multiple * axis.hz(pinned[n]) > axis.maxHz() ? -1 : path[n]);
    return new Readout(tfr, path, true, job);
  }
}
