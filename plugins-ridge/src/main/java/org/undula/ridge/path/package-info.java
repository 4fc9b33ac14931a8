/**
 * Internal: what the detectors share. The cost of cells, the cheapest path through them, and
 * reading a path as a ridge.
 */
@NullMarked
package org.undula.ridge.path;

import org.jspecify.annotations.NullMarked;
