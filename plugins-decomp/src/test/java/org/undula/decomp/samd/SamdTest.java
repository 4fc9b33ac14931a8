package org.undula.decomp.samd;

import org.undula.testkit.DecomposerContract;

class SamdTest extends DecomposerContract {
  @Override
  protected String steps() {
    return "sst order=2 fmax=10 | ridge count=2 | samd";
  }
}
