/** The noise beneath a signal's rhythms, and how far a ridge stands above it. */
@NullMarked
package org.undula.noise;

import org.jspecify.annotations.NullMarked;
