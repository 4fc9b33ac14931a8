/**
 * Movies, the regions in them and maps of them. Hosts and other plugins may compile against this
 * package.
 */
@NullMarked
package org.undula.movie;

import org.jspecify.annotations.NullMarked;
