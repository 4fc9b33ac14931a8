/** Compares the conditions of an experiment, with the replicate as the unit. */
@NullMarked
package org.undula.experiment;

import org.jspecify.annotations.NullMarked;
