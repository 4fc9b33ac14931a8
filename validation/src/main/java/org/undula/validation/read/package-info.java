/** Measures how fast, and in how little memory, recordings are read. */
@NullMarked
package org.undula.validation.read;

import org.jspecify.annotations.NullMarked;
