/** Ridges that are steered by the chirp rate (Colominas, Meignen and Pham 2020). */
@NullMarked
package org.undula.ridge.fm;

import org.jspecify.annotations.NullMarked;
