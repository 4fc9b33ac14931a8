package org.undula.gait.energy;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** The share of movement that lies in the band of locomotion. */
@Plugin(
    type = Index.class,
    name = "hilbert-wsi",
    label = "Hilbert walking strength index",
    menuPath = Index.MENU + "Hilbert Walking Strength Index...",
    description = "The energy in 0.5-3 Hz over that in 0.3-8 Hz. High in walking.",
    attrs = @Attr(name = Operator.CITATION, value = EnergyRatioIndex.PAPER))
public final class HilbertWsiOperator extends EnergyRatioIndex {
  /** For SciJava. */
  public HilbertWsiOperator() {
    super("hilbert_wsi", 0.3, 0.68);
  }
}
