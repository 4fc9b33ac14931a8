package org.undula.tf.tvarma;

import org.undula.testkit.TransformContract;

class LrofrContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "tvarma";
  }
}
