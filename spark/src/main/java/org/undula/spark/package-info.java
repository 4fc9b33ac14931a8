/** Runs a cohort on Apache Spark, one file to a task, with Hadoop paths for input and output. */
@NullMarked
package org.undula.spark;

import org.jspecify.annotations.NullMarked;
