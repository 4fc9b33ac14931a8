/**
 * Internal: the registry and the machinery behind {@link org.undula.UndulaService}. It is no part
 * of the API and may change.
 */
@NullMarked
package org.undula.engine;

import org.jspecify.annotations.NullMarked;
