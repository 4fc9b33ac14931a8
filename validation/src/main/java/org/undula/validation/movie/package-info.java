/** Scores the recipes for movies, on real ones and on made-up ones. */
@NullMarked
package org.undula.validation.movie;

import org.jspecify.annotations.NullMarked;
