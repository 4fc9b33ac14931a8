/** Undula in ImageJ: what scripts use to reach its windows. */
@NullMarked
package org.undula.fiji;

import org.jspecify.annotations.NullMarked;
