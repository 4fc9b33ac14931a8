package org.undula.data;

/**
 * A value that flows between the steps of a pipeline. Implementations are immutable; plugins may
 * add their own.
 */
public interface Data {}
