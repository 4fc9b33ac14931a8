/** How rhythms drive each other, each measure with a test against surrogates. */
@NullMarked
package org.undula.ensemble.coupling;

import org.jspecify.annotations.NullMarked;
