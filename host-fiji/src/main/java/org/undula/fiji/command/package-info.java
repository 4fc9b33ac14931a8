/**
 * Runs any operator as an ImageJ command: finds its inputs in windows, reads and records its macro
 * options, and shows its results.
 */
@NullMarked
package org.undula.fiji.command;

import org.jspecify.annotations.NullMarked;
