/** Applying a method that needs unbroken samples to a signal with gaps. */
@NullMarked
package org.undula.decomp.stretch;

import org.jspecify.annotations.NullMarked;
