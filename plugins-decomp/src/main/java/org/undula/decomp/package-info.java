/** Operators that split a signal into components, each method in a package of its own. */
@NullMarked
package org.undula.decomp;

import org.jspecify.annotations.NullMarked;
