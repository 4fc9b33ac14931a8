/** Benchmarks of the wavelet transforms, and their use on real recordings. */
@NullMarked
package org.undula.validation.wavelet;

import org.jspecify.annotations.NullMarked;
