package org.undula.fiji.command;

import java.awt.GraphicsEnvironment;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Fiji ends with status 0 even if the macro on its command line fails, which misleads a cluster.
 */
final class BatchStatus {
  private static final String COMMAND_LINE = "net.imagej.legacy.LegacyCommandline";

  /** Java's only way to change the status is to halt, so the other shutdown hooks get a start. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final AtomicBoolean FAILED = new AtomicBoolean();

  private BatchStatus() {}

  /** Makes the status 1, if this thread runs the macro that a headless Fiji was started for. */
  static void noteFailure(Thread macro) {
    if (GraphicsEnvironment.isHeadless()
        && Arrays.stream(macro.getStackTrace())
            .anyMatch(frame -> frame.getClassName().startsWith(COMMAND_LINE))
        && !FAILED.getAndSet(true)) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    LockSupport.parkNanos(GRACE.toNanos());
                    Runtime.getRuntime().halt(1);
                  },
                  "undula-status"));
    }
  }
}
