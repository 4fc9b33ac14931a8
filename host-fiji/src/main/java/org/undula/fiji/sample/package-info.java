/** Made-up movies, and the command that opens any sample. */
@NullMarked
package org.undula.fiji.sample;

import org.jspecify.annotations.NullMarked;
