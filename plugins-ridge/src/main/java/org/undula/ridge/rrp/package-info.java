/** Ridges assembled from relevant ridge portions (Laurent and Meignen 2021). */
@NullMarked
package org.undula.ridge.rrp;

import org.jspecify.annotations.NullMarked;
