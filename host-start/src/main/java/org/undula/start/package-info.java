/** What runs on any Java that Fiji may have. It names no other class of Undula. */
@NullMarked
package org.undula.start;

import org.jspecify.annotations.NullMarked;
