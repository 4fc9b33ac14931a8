/**
 * Follows the oscillation in every pixel of a movie, and maps its frequency, amplitude and phase.
 */
@NullMarked
package org.undula.fiji.pixel;

import org.jspecify.annotations.NullMarked;
