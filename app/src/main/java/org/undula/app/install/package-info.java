/** Copies Undula into a Fiji folder. */
@NullMarked
package org.undula.app.install;

import org.jspecify.annotations.NullMarked;
