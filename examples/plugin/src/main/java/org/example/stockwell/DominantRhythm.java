package org.example.stockwell;

import org.scijava.plugin.Plugin;
import org.undula.operator.Recipe;

/** A recipe. Its steps are in dominant-rhythm.yaml, among the resources of this package. */
@Plugin(
    type = Recipe.class,
    name = "dominant-rhythm",
    label = "Dominant rhythm",
    menuPath = Recipe.MENU + "Dominant Rhythm...",
    description = "Follows the strongest rhythm of a signal through its S-transform.")
public final class DominantRhythm extends Recipe {}
