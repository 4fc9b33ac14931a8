/**
 * What all tables have in common: headings, the choice of a time column, and the step from rows to
 * a recording.
 */
@NullMarked
package org.undula.io.read.table;

import org.jspecify.annotations.NullMarked;
