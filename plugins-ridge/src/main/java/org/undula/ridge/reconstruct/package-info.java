/** Turning the cells along ridges, or within a band, back into oscillations. */
@NullMarked
package org.undula.ridge.reconstruct;

import org.jspecify.annotations.NullMarked;
