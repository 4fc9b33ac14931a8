/**
 * The walking recipe: a score from the rhythm of steps, and bouts with their cadence and step
 * count.
 */
@NullMarked
package org.undula.gait.walking;

import org.jspecify.annotations.NullMarked;
