/** Reads WAV sound files. */
@NullMarked
package org.undula.io.read.wav;

import org.jspecify.annotations.NullMarked;
