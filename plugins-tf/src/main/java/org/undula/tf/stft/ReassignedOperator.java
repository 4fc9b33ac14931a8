package org.undula.tf.stft;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Operator;
import org.undula.operator.Transform;

/** The reassigned spectrogram. */
@Plugin(
    type = Transform.class,
    name = "reassigned",
    label = "Reassigned spectrogram",
    menuPath = Transform.MENU + "More>Reassigned Spectrogram...",
    headless = true,
    description =
        "Moves each cell of the STFT to the time and frequency of what it sees. Tones, sweeps and clicks all become thin lines, but the result cannot be turned back into a signal.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Auger and Flandrin (1995), Improving the readability of time-frequency and time-scale representations by the reassignment method. In time alone: He, Cao, Wang and Chen (2019)."))
public final class ReassignedOperator extends FramedTransform {

  @Parameter(
      label = "Move in",
      choices = {"both", "time"},
      description =
          "With both, a tone's cells sum to its squared amplitude. With time, the complex cells are squeezed along time alone, which suits clicks and spikes.")
  private String axes = "both";

  /** For SciJava. */
  public ReassignedOperator() {}

  /** This resolves times far finer than its window. */
  @Override
  double coarsestHop() {
    return 1.0 / 6;
  }

  @Override
  protected Tfr transform(Signal input, Job job) {
    return new Reassigner(prepare(input, "gaussian", 4, job), axes.equals("time")).compute(job);
  }
}
