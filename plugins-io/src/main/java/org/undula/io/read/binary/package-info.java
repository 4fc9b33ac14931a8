/** Decodes the arrays of numbers that binary formats hold. */
@NullMarked
package org.undula.io.read.binary;

import org.jspecify.annotations.NullMarked;
