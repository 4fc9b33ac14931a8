package org.undula.ensemble.actogram;

import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.figure.Actogram;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Takes;
import org.undula.report.Plain;

/** Draws a double-plotted actogram of each channel. */
@Plugin(
    type = Measure.class,
    name = "actogram",
    label = "Actogram",
    menuPath = Measure.MENU + "Actogram...",
    headless = true,
    description =
        "Draws each day of activity as a row of bars, with the next day beside it, so that a rhythm that runs early or late shows as a slope.")
@Takes(Intake.ALL_CHANNELS)
public final class ActogramOperator extends Measure {
  private static final int MOST_CHANNELS = 8;
  private static final int MOST_CYCLES = 1000;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Period (s)",
      style = POSITIVE,
      description = "The time from one row to the next, such as 24h.")
  private double period = 86_400;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public ActogramOperator() {}

  @Override
  protected void compute(Job job) {
    double cycles = signal.time().durationSeconds() / period;
    if (cycles < 2 || cycles > MOST_CYCLES || period * signal.rateHz() < 4) {
      throw new UndulaException(
          "An actogram needs 2 to "
              + MOST_CYCLES
              + " cycles of at least 4 samples, but the record lasts "
              + Plain.value(signal.time().durationSeconds(), "s")
              + ", with a sample every "
              + Plain.value(signal.time().stepSeconds(), "s")
              + ". Give another period than "
              + Plain.value(period, "s")
              + ".");
    }
    if (signal.channels().size() > MOST_CHANNELS) {
      job.warn(
          "The figure shows the first "
              + MOST_CHANNELS
              + " of "
              + signal.channels().size()
              + " channels. Choose others with --channel.");
    }
    List<Panel> panels =
        signal.channels().stream()
            .limit(MOST_CHANNELS)
            .map(
                channel ->
                    Actogram.of(channel.name(), Actogram.fromMidnight(signal), channel, period))
            .toList();
    figure = Figure.inRows("", panels, Math.min(2, panels.size()));
  }

  @Override
  public void describe(Account account) {
    account.method("Activity was double-plotted in rows " + account.setting("period") + " apart.");
  }
}
