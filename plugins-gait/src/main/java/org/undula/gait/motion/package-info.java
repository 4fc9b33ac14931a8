/** Accelerometer recordings in g, and their short-time spectra, read one stretch at a time. */
@NullMarked
package org.undula.gait.motion;

import org.jspecify.annotations.NullMarked;
