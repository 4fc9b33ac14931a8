/**
 * Remembers how each window's data came about, so that later commands find their inputs and the
 * steps can be saved.
 */
@NullMarked
package org.undula.fiji.history;

import org.jspecify.annotations.NullMarked;
