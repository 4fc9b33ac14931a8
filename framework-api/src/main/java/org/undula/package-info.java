/**
 * The entry point, {@link org.undula.UndulaService}, and what every run has: a job and a result.
 */
@NullMarked
package org.undula;

import org.jspecify.annotations.NullMarked;
