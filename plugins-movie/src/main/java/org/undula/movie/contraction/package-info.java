/** Finds and measures the beats of things that contract. */
@NullMarked
package org.undula.movie.contraction;

import org.jspecify.annotations.NullMarked;
