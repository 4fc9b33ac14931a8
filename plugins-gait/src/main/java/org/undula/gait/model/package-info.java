/**
 * Thresholds and support vector machines that are fitted to labelled recordings, saved as text and
 * applied again.
 */
@NullMarked
package org.undula.gait.model;

import org.jspecify.annotations.NullMarked;
