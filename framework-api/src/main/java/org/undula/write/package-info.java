/** How results become files. */
@NullMarked
package org.undula.write;

import org.jspecify.annotations.NullMarked;
