package org.undula.fiji.results;

import java.util.Arrays;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Ridges;
import org.undula.figure.DisplayUnit;
import org.undula.fiji.history.Datum;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Plots;

/** Plots what is read along ridges. */
@Plugin(
    type = Command.class,
    name = "plot-ridges",
    label = "Plot ridges",
    menuPath = ResultCommand.MENU + "Plot Ridges...",
    description =
        "Plots the frequency, amplitude, period or confidence of the ridges on the active TFR.")
public final class PlotRidges extends ResultCommand {
  @Parameter(
      label = "Show",
      description = "What to plot over time.",
      choices = {"frequency", "amplitude", "period", "confidence"})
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
                        + "' has no ridges. Find some with Plugins > Undula > Building Blocks > Ridges."));
  }

  @Override
  protected void prepare() {
    super.prepare();
    ridgesOf(Content.active());
  }

  @Override
  protected void compute(Job job) {
    Content window = Content.active();
    Datum datum = ridgesOf(window);
    Ridges ridges = (Ridges) datum.data();
    String unit = ridges.get(0).amplitude().unit();
    DisplayUnit period = DisplayUnit.ofPeriod(1 / ridges.get(0).frequency().median());
    String label =
        switch (show) {
          case "frequency" -> "Frequency (Hz)";
          case "period" -> "Period (" + period.name() + ")";
          case "confidence" -> "Confidence";
          default -> unit.isEmpty() ? "Amplitude" : "Amplitude (" + unit + ")";
        };
    List<Channel> lines =
        ridges.list().stream()
            .map(
                ridge ->
                    switch (show) {
                      case "frequency" -> ridge.frequency();
                      case "period" ->
                          Channel.of(
                              ridge.name(),
                              period.name(),
                              Arrays.stream(ridge.frequency().toArray())
                                  .map(hz -> hz > 0 ? 1 / (hz * period.size()) : Double.NaN)
                                  .toArray());
                      case "confidence" ->
                          ridge
                              .confidence()
                              .orElseThrow(
                                  () ->
                                      new UndulaException(
                                          "These ridges were drawn by hand, and have no confidence. Plot their amplitude."));
                      default -> ridge.amplitude();
                    })
            .toList();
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
