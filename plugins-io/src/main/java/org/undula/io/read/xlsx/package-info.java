/** Reads Excel workbooks. */
@NullMarked
package org.undula.io.read.xlsx;

import org.jspecify.annotations.NullMarked;
