package org.undula.tf.bmflc;

import org.undula.testkit.TransformContract;

class KalmanContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "bmflc method=kalman";
  }
}
