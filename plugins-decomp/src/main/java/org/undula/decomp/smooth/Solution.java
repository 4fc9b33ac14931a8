package org.undula.decomp.smooth;

/**
 * A solver's answer to a {@link FilterProblem}.
 *
 * @param x the filtered series, always within the bounds
 * @param residual how far the solver was from its optimality condition, as a share of the peak
 */
@SuppressWarnings("ArrayRecordComponent") // Hands a fresh array over; never compared.
record Solution(double[] x, double residual) {}
