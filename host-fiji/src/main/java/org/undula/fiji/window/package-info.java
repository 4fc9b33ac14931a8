/** Shows data as images, plots, overlays and tables, and reads edited images back. */
@NullMarked
package org.undula.fiji.window;

import org.jspecify.annotations.NullMarked;
