/**
 * Contract tests that a plugin's tests inherit, and the service, signals and data that they need.
 */
@NullMarked
package org.undula.testkit;

import org.jspecify.annotations.NullMarked;
