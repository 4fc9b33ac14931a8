/** How files become signals. */
@NullMarked
package org.undula.read;

import org.jspecify.annotations.NullMarked;
