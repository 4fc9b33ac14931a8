package org.undula.tf.tvarma;

import org.undula.testkit.TransformContract;

class RlsContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "tvarma method=rls";
  }
}
