package org.undula.fiji.results;

import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.fiji.history.Datum;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Plots;

/** Plots what is read along ridges. */
@Plugin(
    type = Command.class,
    name = "plot-ridges",
    label = "Plot ridges",
    menuPath = ResultCommand.MENU + "Plot Ridges...",
    description = "Plots the frequency or amplitude of the ridges on the active TFR.")
public final class PlotRidges extends ResultCommand {
  @Parameter(
      label = "Show",
      description = "What to plot over time.",
      choices = {"frequency", "amplitude"})
  private String show = "frequency";

  /** For SciJava. */
  public PlotRidges() {}

  static Datum ridgesOf(Content window) {
    return window
        .peek(Ridges.class)
        .orElseThrow(
            () ->
                new UndulaException(
                    "'"
                        + window.image().getTitle()
                        + "' has no ridges. Find some with Plugins > Undula > Ridges."));
  }

  @Override
  protected void prepare() {
    ridgesOf(Content.active());
  }

  @Override
  protected void compute(Job job) {
    Content window = Content.active();
    Datum datum = ridgesOf(window);
    Ridges ridges = (Ridges) datum.data();
    String unit = ridges.get(0).amplitude().unit();
    boolean frequency = show.equals("frequency");
    String label =
        frequency ? "Frequency (Hz)" : unit.isEmpty() ? "Amplitude" : "Amplitude (" + unit + ")";
    List<Channel> lines =
        ridges.list().stream().map(frequency ? Ridge::frequency : Ridge::amplitude).toList();
    Plots.show(
        "Ridge " + show + " of " + datum.origin().subject(),
        label,
        ridges.time(),
        lines,
        datum,
        window.history(),
        job);
  }
}
