/** Ridges as rates and periods, and the recipe that reads a pulse rate. */
@NullMarked
package org.undula.ridge.rate;

import org.jspecify.annotations.NullMarked;
