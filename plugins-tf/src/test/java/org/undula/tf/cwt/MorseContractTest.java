package org.undula.tf.cwt;

import org.undula.testkit.TransformContract;

class MorseContractTest extends TransformContract {
  @Override
  protected String steps() {
    return "cwt wavelet=morse edges=mean voices=12";
  }
}
