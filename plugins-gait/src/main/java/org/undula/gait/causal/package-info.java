/** A freeze detector that decides after every sample, from the past alone. */
@NullMarked
package org.undula.gait.causal;

import org.jspecify.annotations.NullMarked;
