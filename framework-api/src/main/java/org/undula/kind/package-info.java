/** What the author of a new type of data extends: {@link org.undula.kind.DataKind}. */
@NullMarked
package org.undula.kind;

import org.jspecify.annotations.NullMarked;
