/** Made-up recordings that stand in for a file, so that every example runs as pasted. */
@NullMarked
package org.undula.sample;

import org.jspecify.annotations.NullMarked;
