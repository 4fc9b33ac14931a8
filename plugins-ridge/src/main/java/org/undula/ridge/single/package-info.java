/** The strongest smooth curves of a TFR, one after another. */
@NullMarked
package org.undula.ridge.single;

import org.jspecify.annotations.NullMarked;
