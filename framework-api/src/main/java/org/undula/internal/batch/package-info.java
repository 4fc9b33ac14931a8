/** Internal: runs one pipeline on the many files of a cohort. */
@NullMarked
package org.undula.internal.batch;

import org.jspecify.annotations.NullMarked;
