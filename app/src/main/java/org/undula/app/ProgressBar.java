package org.undula.app;

import java.util.Locale;
import org.undula.Job;

/** Draws one line of progress on a terminal, once the work has lasted long enough to need it. */
final class ProgressBar implements Job.Progress, AutoCloseable {
  private static final long FIRST_NANOS = 700_000_000L;
  private static final long REDRAW_NANOS = 100_000_000L;
  private static final int WIDTH = 30;
  private static final String ERASE_LINE = "\r\033[K";

  private final Terminal terminal;
  private long nextDraw = System.nanoTime() + FIRST_NANOS;
  private boolean drawn;

  ProgressBar(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void report(String activity, double fraction) {
    if (!terminal.interactive() || System.nanoTime() - nextDraw < 0) {
      return;
    }
    nextDraw = System.nanoTime() + REDRAW_NANOS;
    int filled = (int) Math.round(WIDTH * fraction);
    terminal
        .err()
        .printf(
            Locale.ROOT,
            "%s[%s%s] %3.0f%% %.38s",
            ERASE_LINE,
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            100 * fraction,
            activity);
    drawn = true;
  }

  @Override
  public synchronized void close() {
    if (drawn) {
      terminal.err().printf("%s", ERASE_LINE);
    }
    drawn = false;
  }
}
