/** Runs a pipeline on many files, for any front end or cluster. */
@NullMarked
package org.undula.batch;

import org.jspecify.annotations.NullMarked;
