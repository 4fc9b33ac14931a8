/** Finds where a movie oscillates, and maps the period, the amplitude and the phase. */
@NullMarked
package org.undula.movie.rhythm;

import org.jspecify.annotations.NullMarked;
