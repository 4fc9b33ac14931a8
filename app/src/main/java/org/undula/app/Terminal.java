package org.undula.app;

import java.io.PrintWriter;

/**
 * Where a sub-command writes.
 *
 * @param out results
 * @param err warnings, errors and progress
 * @param interactive whether a person is watching {@code err}, so that a progress bar is of use
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {}
