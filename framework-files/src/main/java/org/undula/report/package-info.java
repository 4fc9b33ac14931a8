/** A run in words: its results, cautions and methods, with numbers as people read them. */
@NullMarked
package org.undula.report;

import org.jspecify.annotations.NullMarked;
