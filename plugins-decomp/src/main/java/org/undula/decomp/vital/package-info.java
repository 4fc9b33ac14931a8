/** Breathing and heartbeats from the motion of the chest. */
@NullMarked
package org.undula.decomp.vital;

import org.jspecify.annotations.NullMarked;
