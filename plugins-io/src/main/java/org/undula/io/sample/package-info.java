/** Made-up recordings with known answers. */
@NullMarked
package org.undula.io.sample;

import org.jspecify.annotations.NullMarked;
