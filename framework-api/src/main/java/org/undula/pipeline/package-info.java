/**
 * Pipelines: lists of steps that name operators, written as text, as YAML or with a typed builder.
 */
@NullMarked
package org.undula.pipeline;

import org.jspecify.annotations.NullMarked;
