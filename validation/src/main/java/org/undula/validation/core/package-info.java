/** The main job's accuracy, and the speed of the STFT, the SST and the ridge search. */
@NullMarked
package org.undula.validation.core;

import org.jspecify.annotations.NullMarked;
