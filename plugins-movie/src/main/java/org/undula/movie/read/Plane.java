package org.undula.movie.read;

import java.io.IOException;

/** One image in a file. It holds no pixels, and keeps no file open. */
interface Plane {
  int width();

  int height();

  /** Returns the values in each pixel, such as 3 for red, green and blue. */
  int samples();

  /** Copies whole rows of one of the samples to the start of an array. */
  void read(int sample, int firstRow, int rows, float[] into) throws IOException;
}
