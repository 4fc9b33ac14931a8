/** Reads the European Data Format: EDF, EDF+ and BDF. */
@NullMarked
package org.undula.io.read.edf;

import org.jspecify.annotations.NullMarked;
