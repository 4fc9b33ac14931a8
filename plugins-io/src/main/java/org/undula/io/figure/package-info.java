/** Draws figures with Java2D, at the size of a journal's page. */
@NullMarked
package org.undula.io.figure;

import org.jspecify.annotations.NullMarked;
