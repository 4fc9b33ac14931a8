package org.undula.decomp.samd;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Components;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.figure.Panel;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;

/** Shape-adaptive mode decomposition along given ridges. */
@Plugin(
    type = Decomposer.class,
    name = "samd",
    label = "Shape-adaptive mode decomposition",
    menuPath = Decomposer.MENU + "SAMD...",
    description =
        "Fits an oscillation with its own wave shape along each mode's ridge, and gives the modes, their harmonics and their shapes.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Colominas and Wu (2021), IEEE Trans. Signal Process. 69, 5094-5104"))
public final class SamdOperator extends WaveShapeDecomposer {
  @Parameter(label = "Ridges", persist = false)
  private Ridges ridges;

  @Parameter(
      label = "TFR",
      persist = false,
      required = false,
      description = "Shown in the figure, under the ridges.")
  private @Nullable Tfr tfr;

  @Override
  protected Components decompose(Job job) {
    if (ridges.isEmpty()) {
      job.warn("There is no rhythm to fit, so the residue is the whole signal.");
      return describe(
          new ModeReport(signal(), List.of()), Optional.ofNullable(tfr).map(Panel::image));
    }
    Mixture mixture = mixture(ridges.modes().size(), job);
    // The strongest mode goes first, since it disturbs the others most.
    List<Track> tracks =
        ridges.modes().stream()
            .sorted(Comparator.comparingDouble(SamdOperator::power).reversed())
            .map(mode -> Track.of(ridges, mode, signal()))
            .toList();
    int passes = tracks.size() == 1 ? 1 : 2;
    for (int pass = 0; pass <= passes; pass++) {
      for (int i = 0; i < tracks.size(); i++) {
        Track track = tracks.get(i);
        if (pass < passes) {
          mixture.fit(
              i,
              track,
              settings(),
              tracks.stream().filter(other -> !other.equals(track)).toList(),
              job);
        } else {
          mixture.improve(i, job);
        }
        job.progress((pass + (i + 1.0) / tracks.size()) / (passes + 1));
      }
    }
    for (int i = 0; i < tracks.size(); i++) {
      mixture.tryBeats(i, settings(), job);
    }
    review(mixture, job);
    return describe(
        new ModeReport(signal(), mixture.modes()),
        Optional.ofNullable(tfr).map(cells -> Panel.image(cells).withRidges(ridges)));
  }

  private static double power(List<Ridge> mode) {
    return mode.stream().mapToDouble(ridge -> Math.pow(ridge.amplitude().mean(), 2)).sum();
  }
}
