package org.undula.decomp.vital;

import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** The recipe {@code vital-signs}. */
@Plugin(
    type = Recipe.class,
    name = "vital-signs",
    label = "Vital signs",
    menuPath = Recipe.MENU + "Vital Signs...",
    description =
        "From a radar or chest-motion signal to breathing, the heart component, beat times, and both rates over time.")
public final class VitalSigns extends Recipe {}
