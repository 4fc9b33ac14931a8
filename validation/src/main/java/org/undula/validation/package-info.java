/** Runs the papers' experiments, the scores on real data and the benchmarks. */
@NullMarked
package org.undula.validation;

import org.jspecify.annotations.NullMarked;
