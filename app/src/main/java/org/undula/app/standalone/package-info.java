/**
 * A plain ImageJ with Undula's menus, and the menu builder and dialogs that Fiji has of its own.
 */
@NullMarked
package org.undula.app.standalone;

import org.jspecify.annotations.NullMarked;
