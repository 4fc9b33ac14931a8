/**
 * The inner loops of the transforms and of the search for ridges, behind {@link
 * org.undula.dsp.kernel.Kernels}. The whole package is internal.
 */
@NullMarked
package org.undula.dsp.kernel;

import org.jspecify.annotations.NullMarked;
