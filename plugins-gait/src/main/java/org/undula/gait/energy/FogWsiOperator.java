package org.undula.gait.energy;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** The inverse of the freeze index, as an index of walking. */
@Plugin(
    type = Index.class,
    name = "fog-wsi",
    label = "FOG walking strength index",
    menuPath = Index.MENU + "FOG Walking Strength Index...",
    description = "The energy in 0.5-3 Hz over that in 3-8 Hz. High in walking.",
    attrs = @Attr(name = Operator.CITATION, value = EnergyRatioIndex.PAPER))
public final class FogWsiOperator extends EnergyRatioIndex {
  /** For SciJava. */
  public FogWsiOperator() {
    super("fog_wsi", 3, 2.5);
  }
}
