package org.undula.decomp.choice;

import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.TimeSeries;
import org.undula.operator.Decomposer;
import org.undula.operator.Measure;

/** Makes a signal of some components, so that any step can go on with them. */
@Plugin(
    type = Measure.class,
    name = "pick",
    label = "Pick components",
    menuPath = Decomposer.MENU + "Pick Components...",
    description =
        "Makes a signal of chosen components or of their sum. It also takes a detail, such as mode1_amplitude, or an index.")
public final class PickOperator extends Measure {
  @Parameter(label = "Components or index", persist = false)
  private TimeSeries from;

  @Parameter(
      label = "Parts",
      description =
          "Names, numbers from 1 and ranges, with commas between: 2-4,residue. The range 3- runs to the last.")
  private String parts = "1";

  @Parameter(
      label = "Sum them",
      description = "Whether to add the parts up, or to keep each as a channel.")
  private boolean sum = true;

  @Parameter(type = ItemIO.OUTPUT)
  private Signal picked;

  @Override
  protected void compute(Job job) {
    List<Channel> chosen = Choice.of(from, parts);
    picked = Signal.of(from.time(), sum ? List.of(Choice.sum(chosen)) : chosen);
  }
}
