/** Takes open images as movies and their cells, and puts results back on them. */
@NullMarked
package org.undula.fiji.movie;

import org.jspecify.annotations.NullMarked;
