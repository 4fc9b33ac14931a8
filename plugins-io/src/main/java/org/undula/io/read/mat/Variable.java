package org.undula.io.read.mat;

import java.util.List;
import org.undula.data.Samples;

/**
 * A real scalar, vector or matrix of a MAT file.
 *
 * @param name its name as MATLAB would address it, such as rec.x
 * @param columns its rows or its columns, whichever are longer
 */
record Variable(String name, List<Samples> columns) {
  int length() {
    return columns.get(0).size();
  }

  /** Returns the struct that holds it, with the dot, or "". */
  String holder() {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  String field() {
    return name.substring(holder().length());
  }
}
