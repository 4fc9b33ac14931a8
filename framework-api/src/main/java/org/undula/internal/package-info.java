/**
 * Internal: what Undula's own modules share. It and its sub-packages are no part of the API and may
 * change.
 */
@NullMarked
package org.undula.internal;

import org.jspecify.annotations.NullMarked;
