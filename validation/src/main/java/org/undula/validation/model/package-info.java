/**
 * The experiments of the papers on model-based transforms, and the comparison of ridge detectors.
 */
@NullMarked
package org.undula.validation.model;

import org.jspecify.annotations.NullMarked;
