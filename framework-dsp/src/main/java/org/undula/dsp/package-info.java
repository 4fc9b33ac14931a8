/**
 * Numerics on plain arrays that several plugins need. No method changes its arguments unless it
 * says so.
 */
@NullMarked
package org.undula.dsp;

import org.jspecify.annotations.NullMarked;
