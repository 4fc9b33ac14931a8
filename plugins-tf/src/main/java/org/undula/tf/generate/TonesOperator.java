package org.undula.tf.generate;

import java.util.Arrays;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.operator.Source;

/** Generates steady tones. */
@Plugin(
    type = Source.class,
    name = "tones",
    label = "Tones",
    menuPath = Source.MENU + "Generate Tones...",
    headless = true,
    description = "A sum of steady cosines.")
public final class TonesOperator extends SampledSource {
  @Parameter(label = "Frequencies (Hz)", description = "One for each tone, with commas between.")
  private String frequencies = "2,5";

  @Parameter(label = "Amplitudes", description = "One for all tones, or one for each.")
  private String amplitudes = "1";

  /** For SciJava. */
  public TonesOperator() {}

  @Override
  protected void check() {
    int count = numbers("amplitudes").length;
    if (count != 1 && count != numbers("frequencies").length) {
      throw new UndulaException("Give one amplitude, or as many as there are frequencies.");
    }
    if (numbers("frequencies").length == 0) {
      throw new UndulaException("Give at least one frequency.");
    }
  }

  @Override
  protected Signal generate(Job job) {
    double[] hz = numbers("frequencies");
    double[] sizes = numbers("amplitudes");
    return sample(
        Arrays.stream(hz).map(Math::abs).max().orElseThrow(),
        t -> {
          double sum = 0;
          for (int k = 0; k < hz.length; k++) {
            sum += sizes[k % sizes.length] * Math.cos(2 * Math.PI * hz[k] * t);
          }
          return sum;
        },
        job);
  }
}
