/** Labelled recordings of several subjects, and what a method makes of them, segment by segment. */
@NullMarked
package org.undula.gait.study;

import org.jspecify.annotations.NullMarked;
