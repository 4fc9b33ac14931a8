package org.undula.tf.cwt;

import org.undula.testkit.TransformContract;

class SqueezedCwtContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "cwt-sst";
  }
}
