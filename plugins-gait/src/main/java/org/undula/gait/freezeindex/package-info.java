/**
 * The freeze index of Moore et al. (2008) on any TFR, with the power gate of Baechlin et al.
 * (2010).
 */
@NullMarked
package org.undula.gait.freezeindex;

import org.jspecify.annotations.NullMarked;
