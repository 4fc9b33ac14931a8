/**
 * The immutable values that operators take and give, in seconds, Hz and the signal's own unit. NaN
 * marks a missing value.
 */
@NullMarked
package org.undula.data;

import org.jspecify.annotations.NullMarked;
