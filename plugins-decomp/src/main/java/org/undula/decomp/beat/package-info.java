/** The times of single cycles, and what follows from their intervals. */
@NullMarked
package org.undula.decomp.beat;

import org.jspecify.annotations.NullMarked;
