/** Runs one pipeline on the many files of a cohort. */
@NullMarked
package org.undula.batch;

import org.jspecify.annotations.NullMarked;
