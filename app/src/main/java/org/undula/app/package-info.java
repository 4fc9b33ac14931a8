/** The command line. Each sub-command is a {@link org.undula.app.Subcommand} plugin. */
@NullMarked
package org.undula.app;

import org.jspecify.annotations.NullMarked;
