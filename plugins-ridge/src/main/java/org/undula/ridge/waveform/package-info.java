/** The period, size, timing and damping of a rhythm of few cycles, from a fit to its wave. */
@NullMarked
package org.undula.ridge.waveform;

import org.jspecify.annotations.NullMarked;
