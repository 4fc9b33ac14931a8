/** Turns the regions of a movie into the channels of a signal. */
@NullMarked
package org.undula.movie.trace;

import org.jspecify.annotations.NullMarked;
