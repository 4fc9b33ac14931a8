package org.undula.spark;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.undula.UndulaException;

/**
 * A job's claim on its folder of results. Hadoop's file systems have no locks, so it is a hidden
 * file that the job keeps fresh, and that of a killed job lapses.
 */
final class Lease implements Closeable {
  static final String NAME = ".undula-running";
  static final Duration LAPSE = Duration.ofMinutes(2);

  private final Remote file;
  private final ScheduledExecutorService timer;
  private final ScheduledFuture<?> renewals;
  private boolean closed;

  /**
   * Claims a folder that exists.
   *
   * @throws UndulaException if another job has it
   */
  Lease(Remote folder) throws IOException {
    file = folder.child(NAME);
    if (file.exists()
        && System.currentTimeMillis()
                - file.system().getFileStatus(file.path()).getModificationTime()
            > LAPSE.toMillis()) {
      file.system().delete(file.path(), false);
    }
    try {
      file.system().create(file.path(), false).close();
    } catch (FileAlreadyExistsException taken) {
      throw new UndulaException(
          "Another run is writing to "
              + folder
              + ". Wait for it, or choose another folder. If it was killed, try again in "
              + LAPSE.toMinutes()
              + " minutes, or delete "
              + NAME
              + " there.",
          taken);
    }
    timer = Executors.newSingleThreadScheduledExecutor();
    long every = LAPSE.toSeconds() / 4;
    renewals = timer.scheduleAtFixedRate(this::renew, every, every, TimeUnit.SECONDS);
  }

  private synchronized void renew() {
    try {
      if (!closed) {
        file.system().create(file.path(), true).close();
      }
    } catch (IOException passing) {
      // There are three more tries before the lease lapses.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    renewals.cancel(false);
    timer.shutdown();
    file.system().delete(file.path(), false);
  }
}
