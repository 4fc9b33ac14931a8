/** Reads TIFF stacks, folders of frames, label images and ImageJ's ROI files. */
@NullMarked
package org.undula.movie.read;

import org.jspecify.annotations.NullMarked;
