/** Turns a column of time stamps into an even grid of samples with its gaps. */
@NullMarked
package org.undula.io.read.clock;

import org.jspecify.annotations.NullMarked;
