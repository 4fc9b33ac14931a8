package org.undula.tf.generate;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.operator.Operator;
import org.undula.operator.Source;

/** Generates one wave-shape mode with a weak fundamental. */
@Plugin(
    type = Source.class,
    name = "y1",
    label = "Y1: one mode with a weak fundamental",
    menuPath = Source.MENU + "Generate Y1...",
    headless = true,
    description =
        "One mode of three harmonics whose fundamental rises from 1.3 to about 5 Hz. It lasts 50 s at 200 Hz, and comes with its true mode and frequency.",
    attrs = @Attr(name = Operator.CITATION, value = HarmonicSource.PAPER))
public final class Y1Operator extends HarmonicSource {
  @Parameter(
      label = "Weight of the fundamental",
      min = "0",
      description = "The second harmonic's weight is 1 on average.")
  private double d1 = 0.5;

  /** For SciJava. */
  public Y1Operator() {}

  @Override
  protected Signal generate(Job job) {
    return mix(simulation -> List.of(simulation.first(d1, 3)));
  }
}
