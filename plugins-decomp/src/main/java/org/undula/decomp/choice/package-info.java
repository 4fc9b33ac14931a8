/** Choosing and summing components, so that they can be analysed in turn. */
@NullMarked
package org.undula.decomp.choice;

import org.jspecify.annotations.NullMarked;
