/**
 * Writes the files of a result: tables as text, the TFR as an image, sound, the figure and the
 * report.
 */
@NullMarked
package org.undula.io.write;

import org.jspecify.annotations.NullMarked;
