package org.example.peaks;

import java.util.ArrayList;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Takes;

/** An operator that gives {@link Peaks}. Given several channels, it runs on each. */
@Plugin(
    type = Measure.class,
    name = "find-peaks",
    label = "Find peaks",
    menuPath = Measure.MENU + "Find Peaks Above a Level...",
    description =
        "Finds the samples that are above a level and the highest in their neighbourhood.")
public final class FindPeaks extends Measure {
  @Parameter(label = "Signal", persist = false)
  @Takes(Intake.ONE_CHANNEL)
  private Signal signal;

  @Parameter(
      label = "Level",
      style = NUMBER_OR_AUTO,
      description = "Peaks lie above this. It is the signal's mean by default.")
  private String above = AUTO;

  @Parameter(
      label = "Least distance (s)",
      min = "0",
      description = "A peak is the highest sample within this time on either side.")
  private double apart = 0;

  @Parameter(type = ItemIO.OUTPUT)
  private Peaks peaks;

  @Override
  protected void compute(Job job) {
    Channel channel = signal.only();
    job.requireMemory(8.0 * channel.size(), "Finding peaks", "Crop the signal");
    double[] values = channel.toArray();
    double level = numberOr("above", channel::mean);
    int reach = (int) Math.min(values.length, Math.max(1, apart * signal.rateHz()));
    List<Double> seconds = new ArrayList<>();
    List<Double> heights = new ArrayList<>();
    for (int i = 1; i < values.length - 1; i++) {
      job.checkCancelled();
      // Every comparison with NaN is false, so there is no peak in a gap or beside one.
      boolean peak = values[i] > level && values[i] > values[i - 1] && values[i] >= values[i + 1];
      for (int k = Math.max(0, i - reach); peak && k < values.length && k - i <= reach; k++) {
        peak = !(values[k] > values[i] || (k < i && values[k] == values[i]));
      }
      if (peak) {
        seconds.add(signal.time().seconds(i));
        heights.add(values[i]);
      }
    }
    peaks = new Peaks(seconds, heights, channel.unit());
  }
}
