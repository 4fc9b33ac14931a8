/** Figures as plain descriptions, which any operator can make and a renderer plugin draws. */
@NullMarked
package org.undula.figure;

import org.jspecify.annotations.NullMarked;
