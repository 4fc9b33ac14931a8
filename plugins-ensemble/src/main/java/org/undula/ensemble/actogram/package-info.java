/** Activity, folded into days. */
@NullMarked
package org.undula.ensemble.actogram;

import org.jspecify.annotations.NullMarked;
