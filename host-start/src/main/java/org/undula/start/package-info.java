/** What runs on any Java that Fiji may have. It names no other class of Undula. */
package org.undula.start;
