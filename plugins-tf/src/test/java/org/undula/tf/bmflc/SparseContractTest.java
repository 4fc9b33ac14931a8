package org.undula.tf.bmflc;

import org.undula.testkit.TransformContract;

class SparseContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "bmflc";
  }
}
