package org.undula.standard;

import java.util.ArrayList;
import java.util.List;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;

/**
 * A TFR as an image, with the ridges of the same signal on it. Its files are those of plugins-io.
 */
@Plugin(type = DataKind.class, priority = Priority.VERY_HIGH - 3)
public final class TfrKind extends StandardKind<Tfr> {

  /** For SciJava. */
  public TfrKind() {
    super(Tfr.class, 20);
  }

  @Override
  public List<Panel> panels(Tfr tfr, Selection selection) {
    List<Panel> panels = new ArrayList<>();
    if (selection
        .main(Signal.class)
        .filter(signal -> !selection.related(signal, tfr))
        .isPresent()) {
      selection.signalBehind(tfr).ifPresent(own -> panels.addAll(SignalKind.lines(own)));
    }
    Panel image = image(tfr);
    panels.add(
        selection
            .main(Ridges.class)
            .filter(ridges -> selection.related(ridges, tfr))
            .map(image::withRidges)
            .orElse(image));
    return panels;
  }

  /** Shows all of a band that the user chose, where a renderer might leave out its empty top. */
  public static Panel image(Tfr tfr) {
    FrequencyAxis axis = tfr.frequency();
    Panel panel =
        tfr.layer(Tfr.SIGNIFICANT)
            .map(cells -> Panel.image(tfr).withOutline(cells.name(), cells, 1))
            .orElseGet(() -> Panel.image(tfr));
    return tfr.hasChosenBand() && axis.scale() == FrequencyAxis.Scale.LINEAR
        ? panel.withRange(Math.max(0, axis.hz(-0.5)), axis.hz(axis.size() - 0.5))
        : panel;
  }
}
