package org.undula.fiji.source;

import ij.gui.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;

/** Takes the lines of an ImageJ plot. */
@Plugin(
    type = Command.class,
    name = "signal-from-plot",
    label = "Signal from plot",
    menuPath = SignalCommand.MENU + "Signal from Plot...",
    description =
        "Makes a signal of the lines in the active plot, such as that of Plot Z-axis Profile.")
public final class SignalFromPlot extends SignalCommand {
  @Parameter(
      label = "Sample rate (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  /** For SciJava. */
  public SignalFromPlot() {}

  @Override
  protected void prepare() {
    activePlot();
  }

  private static Plot activePlot() {
    if (activeImage("a plot").getProperty(Plot.PROPERTY_KEY) instanceof Plot plot
        && plot.getDataObjectArrays(0) != null) {
      return plot;
    }
    throw new UndulaException(
        "The active window is not a plot with values. Click on one, or make one with Image > Stacks > Plot Z-axis Profile.");
  }

  @Override
  Signal fetch(Job job) {
    Plot plot = activePlot();
    float[] times = plot.getDataObjectArrays(0)[0];
    Clock clock = Clock.of(widened(times), "The plot's horizontal axis");
    String[] designations = plot.getDataObjectDesignations();
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < designations.length; i++) {
      float[][] line = plot.getDataObjectArrays(i);
      if (Arrays.equals(line[0], times) && line[1].length == times.length) {
        String label =
            designations[i].replaceFirst("^Data Set \\d+: (\\(\\d+ data points\\)$)?", "");
        channels.add(
            Channel.of(
                label.isEmpty() ? "line" + (i + 1) : label,
                "",
                clock.place(widened(line[1]), job)));
      } else {
        job.warn(
            "'"
                + designations[i]
                + "' is left out, since its times are not those of the first line.");
      }
    }
    startsFrom(activeImage("a plot").getTitle() + " signal", "a plot");
    return Signal.of(
        rateOr(
            clock.rateHz(Objects.toString(plot.getLabel('x'), "")),
            "The plot's horizontal axis is not labelled with a unit of time."),
        channels);
  }

  private static double[] widened(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
