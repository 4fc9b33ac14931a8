/** What the author of an operator extends: {@link org.undula.operator.Operator} and its kinds. */
@NullMarked
package org.undula.operator;

import org.jspecify.annotations.NullMarked;
