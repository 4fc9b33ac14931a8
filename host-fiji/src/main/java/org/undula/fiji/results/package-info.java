/**
 * The commands that turn a window's results into figures, tables, files and pipelines, and that run
 * pipelines.
 */
@NullMarked
package org.undula.fiji.results;

import org.jspecify.annotations.NullMarked;
