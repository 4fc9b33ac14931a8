package org.undula.tf.cwt;

import org.undula.testkit.TransformContract;

class CwtContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "cwt";
  }
}
