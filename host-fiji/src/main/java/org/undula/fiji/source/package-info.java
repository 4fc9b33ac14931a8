/**
 * The commands that get a signal from a file, a table, a plot, regions of a movie or a kymograph.
 */
@NullMarked
package org.undula.fiji.source;

import org.jspecify.annotations.NullMarked;
