/** The benchmark of the per-pixel analysis of a movie. */
@NullMarked
package org.undula.validation.fiji;

import org.jspecify.annotations.NullMarked;
