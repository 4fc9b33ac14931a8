/** Reads PhysioNet's WFDB records. */
@NullMarked
package org.undula.io.read.wfdb;

import org.jspecify.annotations.NullMarked;
