package org.undula.fiji.selection;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.fiji.history.Datum;
import org.undula.fiji.window.TfrContent;

/** Turns a region of a TFR back into a signal. */
@Plugin(
    type = Command.class,
    name = "reconstruct-selection",
    label = "Reconstruct selection",
    menuPath = SelectionCommand.MENU + "Reconstruct Selection...",
    description =
        "Gives the signal inside the selection on a TFR, or the signal without it. With no selection, it gives the signal of the whole image as it was edited.")
public final class ReconstructSelection extends SelectionCommand {
  private static final String INSIDE = "inside";

  @Parameter(
      label = "Keep",
      description =
          "What is inside the selection, or all else, including frequencies that the image does not show.",
      choices = {INSIDE, "outside"})
  private String keep = INSIDE;

  @Parameter(type = ItemIO.OUTPUT)
  private Signal signal;

  /** For SciJava. */
  public ReconstructSelection() {}

  @Override
  protected void prepare() {
    TfrContent.activeTfr().original().requireInvertible();
  }

  @Override
  protected void compute(Job job) {
    TfrContent window = TfrContent.activeTfr();
    Datum now = window.now(job);
    Tfr tfr = (Tfr) now.data();
    if (!tfr.isComplex() && window.original().isComplex()) {
      throw new UndulaException(
          "This needs the phase, which was lost when '"
              + window.image().getTitle()
              + "' was converted from 32 bits. Make a selection from it (Edit > Selection > Create Selection) and restore that on the original.");
    }
    Roi roi = window.image().getRoi();
    if (roi == null && !keep.equals(INSIDE)) {
      throw new UndulaException("Nothing is selected. Draw around what is to be removed.");
    }
    if (roi != null
        && (roi.getType() == Roi.POINT
            || (roi.isArea()
                && !roi.getBounds()
                    .intersects(
                        new Rectangle(window.image().getWidth(), window.image().getHeight()))))) {
      throw new UndulaException(
          "The selection covers no area of the image. Draw a rectangle, an outline or a wide line.");
    }
    derivesFrom(window, List.of(now), "a selection on a TFR");
    CellMask mask =
        roi == null ? new CellMask(window.grid(), (x, y) -> true) : CellMask.of(roi, window.grid());
    signal =
        keep.equals(INSIDE)
            ? mask.keep(tfr).invert(job)
            : without(mask, tfr, window.original(), job);
  }

  /**
   * Takes the removed part from the source, so that the mean and all else beyond the TFR's band
   * stay in the signal.
   */
  private static Signal without(CellMask mask, Tfr edited, Tfr original, Job job) {
    Signal source = original.source().orElseThrow();
    double[] values = source.only().toArray();
    boolean untouched = edited.equals(original);
    double[] removed =
        (untouched ? mask.keep(original) : original)
            .invert(job.part(0, untouched ? 1 : 0.5))
            .only()
            .toArray();
    double[] restored =
        untouched
            ? new double[values.length]
            : mask.complement().keep(edited).invert(job.part(0.5, 1)).only().toArray();
    Arrays.setAll(values, i -> values[i] - removed[i] + restored[i]);
    return source.withChannels(
        List.of(Channel.of(source.only().name(), source.only().unit(), values)));
  }
}
