/** Breathing and heartbeats from the motion of the chest. */
@NullMarked
package org.undula.vital.chest;

import org.jspecify.annotations.NullMarked;
