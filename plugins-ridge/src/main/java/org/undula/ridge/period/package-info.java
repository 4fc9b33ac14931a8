/** Whether a record repeats, and at which period, judged from the signal itself. */
@NullMarked
package org.undula.ridge.period;

import org.jspecify.annotations.NullMarked;
