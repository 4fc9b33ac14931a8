/** The commands that work on what is drawn on a TFR's image. */
@NullMarked
package org.undula.fiji.selection;

import org.jspecify.annotations.NullMarked;
