/** Ridges as rates and periods. */
@NullMarked
package org.undula.ridge.rate;

import org.jspecify.annotations.NullMarked;
