/** Measures travelling waves from a map of the phase. */
@NullMarked
package org.undula.movie.wave;

import org.jspecify.annotations.NullMarked;
