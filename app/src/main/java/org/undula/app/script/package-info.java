/**
 * Runs Groovy and Jython scripts and ImageJ macros from the command line. Fiji has these languages
 * of its own.
 */
@NullMarked
package org.undula.app.script;

import org.jspecify.annotations.NullMarked;
