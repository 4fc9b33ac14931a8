package org.undula.decomp.emd;

import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;

/** The recipe {@code activity-pattern}. */
@Plugin(
    type = Recipe.class,
    name = "activity-pattern",
    label = "Activity pattern",
    menuPath = Recipe.MENU + "Activity Pattern...",
    description = "Shows the slow pattern of each axis of a wrist recording, beside its IMFs.",
    attrs = @Attr(name = Operator.CITATION, value = LimfOperator.PAPER))
public final class ActivityPattern extends Recipe {}
