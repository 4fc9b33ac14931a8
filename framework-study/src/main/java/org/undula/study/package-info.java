/** Studies: the same steps on each of many channels, epochs or pixels, and what the group does. */
@NullMarked
package org.undula.study;

import org.jspecify.annotations.NullMarked;
