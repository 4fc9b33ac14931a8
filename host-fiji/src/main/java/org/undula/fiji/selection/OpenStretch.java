package org.undula.fiji.selection;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.fiji.history.Datum;
import org.undula.fiji.window.TfrContent;

/** Opens a part of a TFR with all its frames. */
@Plugin(
    type = Command.class,
    name = "open-stretch",
    label = "Open stretch",
    menuPath = SelectionCommand.MENU + "Open Stretch...",
    description =
        "Opens the selected part of a TFR or of its overview as a TFR of its own, at full resolution and with its phase.")
public final class OpenStretch extends SelectionCommand {
  private static final String HELP = "With auto, the edge of the selection, or else of the image.";

  @Parameter(label = "Start (s)", description = HELP, style = NUMBER_OR_AUTO, persist = false)
  private String start = AUTO;

  @Parameter(label = "End (s)", description = HELP, style = NUMBER_OR_AUTO, persist = false)
  private String end = AUTO;

  @Parameter(
      label = "Lowest frequency (Hz)",
      description = HELP,
      style = NUMBER_OR_AUTO,
      min = "0",
      persist = false)
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      description = HELP,
      style = NUMBER_OR_AUTO,
      min = "0",
      persist = false)
  private String fmax = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr stretch;

  /** For SciJava. */
  public OpenStretch() {}

  @Override
  protected void compute(Job job) {
    TfrContent window = TfrContent.activeTfr();
    Datum now = window.now(job);
    Tfr tfr = (Tfr) now.data();
    Rectangle whole = new Rectangle(window.image().getWidth(), window.image().getHeight());
    Roi roi = window.image().getRoi();
    Rectangle box =
        roi == null || !roi.getBounds().intersects(whole)
            ? whole
            : roi.getBounds().intersection(whole);
    Span selected = window.framesOf(new Span(box.x, box.x + box.width));
    TimeAxis time = tfr.time();
    double from = numberOr("start", () -> time.seconds(selected.from()));
    double to = numberOr("end", () -> time.seconds(selected.to() - 1));
    int first = (int) Math.max(0, Math.ceil(time.indexOf(from) - 1e-6));
    int last = (int) Math.min(tfr.frames() - 1, Math.floor(time.indexOf(to) + 1e-6));
    if (first > last) {
      throw new UndulaException(
          "No frame lies between "
              + Units.time(from)
              + " and "
              + Units.time(to)
              + ". Choose a start and a later end from "
              + Units.time(time.startSeconds())
              + " to "
              + Units.time(time.seconds(tfr.frames() - 1))
              + ".");
    }
    Span bins =
        tfr.frequency()
            .band(
                numberOr("fmin", () -> window.grid().hz(box.y + box.height - 1)),
                numberOr("fmax", () -> window.grid().hz(box.y)));
    stretch = tfr.slice(new Span(first, last + 1), bins).inMemoryIfFits(job);
    derivesFrom(window, List.of(now), "a stretch of a TFR");
    startsFrom(
        now.origin().subject() + " " + Words.number(from) + " to " + Words.number(to) + " s",
        "a stretch of a TFR");
  }
}
