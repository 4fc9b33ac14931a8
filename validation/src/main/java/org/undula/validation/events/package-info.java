/** How well trials are cut from a recording. */
@NullMarked
package org.undula.validation.events;

import org.jspecify.annotations.NullMarked;
