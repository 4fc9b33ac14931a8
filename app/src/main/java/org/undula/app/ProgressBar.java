package org.undula.app;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.undula.Job;

/**
 * Draws one line of progress on a terminal, once the work has lasted long enough to need it. It has
 * its own clock, so it moves even while a step reports nothing.
 */
final class ProgressBar implements Job.Progress, AutoCloseable {
  private static final long FIRST_MILLIS = 700;
  private static final long REDRAW_MILLIS = 200;
  private static final int WIDTH = 20;
  private static final String ERASE_LINE = "\r\033[K";
  private static final String SPINNER = "|/-\\";

  /** An activity's pace is trusted after so many seconds. */
  private static final double SETTLING_SECONDS = 2;

  private record Mark(double seconds, double fraction) {}

  private final Terminal terminal;
  private final LongSupplier nanos;
  private @Nullable Timer timer;
  private String activity = "";
  private double fraction;
  private Mark start;
  private Mark older;
  private Mark newer;
  private int drawn;

  ProgressBar(Terminal terminal) {
    this(terminal, System::nanoTime);
    if (terminal.interactive()) {
      timer = new Timer("undula-progress", true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          FIRST_MILLIS,
          REDRAW_MILLIS);
    }
  }

  /** Makes a bar that does not draw itself. */
  ProgressBar(Terminal terminal, LongSupplier nanos) {
    this.terminal = terminal;
    this.nanos = nanos;
    start = mark();
    older = start;
    newer = start;
  }

  private Mark mark() {
    return new Mark(nanos.getAsLong() / 1e9, fraction);
  }

  @Override
  public synchronized void report(String now, double done) {
    // Threads report out of order, and the bar must not go back.
    fraction = Math.max(fraction, done);
    Mark mark = mark();
    if (!now.equals(activity)) {
      activity = now;
      start = mark;
      older = mark;
      newer = mark;
    } else if (mark.seconds - newer.seconds
        > Math.max(SETTLING_SECONDS, (mark.seconds - start.seconds) / 4)) {
      older = newer;
      newer = mark;
    }
  }

  private synchronized void draw() {
    if (timer != null) {
      terminal.err().printf("%s%s", ERASE_LINE, line());
    }
  }

  /** Returns the next picture of the bar, which fits in 79 columns. */
  synchronized String line() {
    int filled = (int) (WIDTH * fraction);
    return String.format(
        Locale.ROOT,
        "%c [%s%s] %3.0f%% %.26s%s",
        SPINNER.charAt(drawn++ % SPINNER.length()),
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        Math.floor(100 * fraction),
        activity,
        timeLeft());
  }

  /**
   * Steps differ widely in pace and start slowly, so only the present one's recent pace is used.
   */
  private String timeLeft() {
    double spent = mark().seconds - older.seconds;
    if (spent < SETTLING_SECONDS || fraction <= older.fraction || fraction >= 1) {
      return "";
    }
    double left = spent * (1 - fraction) / (fraction - older.fraction);
    String time;
    if (left < 90) {
      time = (long) Math.ceil(left) + " s";
    } else if (left < 90 * 60) {
      time = Math.round(left / 60) + " min";
    } else if (left < 48 * 3600) {
      time = Math.round(left / 3600) + " h";
    } else {
      return ", days left";
    }
    return ", about " + time + " left";
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
      timer = null;
      if (drawn > 0) {
        terminal.err().printf("%s", ERASE_LINE);
      }
    }
  }
}
