/** Instantaneous amplitude and frequency of components, and their Hilbert spectrum. */
@NullMarked
package org.undula.decomp.hilbert;

import org.jspecify.annotations.NullMarked;
