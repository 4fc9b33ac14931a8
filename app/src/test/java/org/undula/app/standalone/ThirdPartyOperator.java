package org.undula.app.standalone;

import java.util.concurrent.atomic.AtomicBoolean;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.operator.Filter;
import org.undula.testkit.TestSignals;

/** An operator with no ImageJ code, as anyone might write it. */
@Plugin(
    type = Filter.class,
    name = "test-gain",
    label = "Test gain",
    menuPath = Filter.MENU + "Test Gain...",
    description = "Multiplies a signal.")
public final class ThirdPartyOperator extends Filter {
  static final AtomicBoolean WAITING = new AtomicBoolean();

  @Parameter(label = "Gain (times)", description = "The factor.", style = POSITIVE)
  private double gainFactor = 1;

  @Parameter(label = "Wait", description = "Works until it is stopped.", persist = false)
  private boolean endless;

  @Override
  protected Signal filter(Signal input, Job job) {
    while (endless) {
      WAITING.set(true);
      job.progress(0.5);
      java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
    }
    return TestSignals.scaled(input, gainFactor);
  }
}
