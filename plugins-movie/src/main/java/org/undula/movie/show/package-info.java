/** The panels and the files of movies' results. */
@NullMarked
package org.undula.movie.show;

import org.jspecify.annotations.NullMarked;
