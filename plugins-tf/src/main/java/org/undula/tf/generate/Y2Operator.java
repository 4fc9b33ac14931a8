package org.undula.tf.generate;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.operator.Operator;
import org.undula.operator.Source;

/** Generates two wave-shape modes whose harmonics cross. */
@Plugin(
    type = Source.class,
    name = "y2",
    label = "Y2: two modes whose harmonics cross",
    menuPath = Source.MENU + "Generate Y2...",
    headless = true,
    description =
        "Two modes of four harmonics, one fading and one growing. It lasts 50 s at 200 Hz, and comes with its true modes and frequencies.",
    attrs = @Attr(name = Operator.CITATION, value = HarmonicSource.PAPER))
public final class Y2Operator extends HarmonicSource {
  @Parameter(
      label = "Weight of the slower fundamental",
      min = "0",
      description = "Its second harmonic's weight is 1 on average.")
  private double d1 = 1.5;

  @Parameter(
      label = "Weight of the faster fundamental",
      min = "0",
      description = "Its second harmonic's weight is 1.5 on average.")
  private double d2 = 1;

  /** For SciJava. */
  public Y2Operator() {}

  @Override
  protected Signal generate(Job job) {
    return mix(simulation -> List.of(simulation.first(d1, 4), simulation.second(d2)));
  }
}
