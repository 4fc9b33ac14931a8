/** Scores methods against a user's labels, on subjects that were left out of any fitting. */
@NullMarked
package org.undula.gait.evaluation;

import org.jspecify.annotations.NullMarked;
