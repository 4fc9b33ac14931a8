package org.undula.fiji.explorer;

import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.UndulaException;

/**
 * Does the latest of the tasks that it is given, on a thread of its own. A new task cancels the one
 * before.
 */
final class Worker {
  private final ThreadPoolExecutor thread;
  private final AtomicLong latest = new AtomicLong();
  private final AtomicInteger open = new AtomicInteger();
  private final Consumer<String> complaints;

  Worker(String name, Consumer<String> complaints) {
    this.complaints = complaints;
    thread =
        new ThreadPoolExecutor(
            0,
            1,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread made = new Thread(task, name);
              made.setDaemon(true);
              return made;
            });
  }

  void replace(Consumer<Job> task) {
    long own = latest.incrementAndGet();
    Job job = Job.create().withCancelWhen(() -> latest.get() != own);
    open.incrementAndGet();
    thread.execute(
        () -> {
          try {
            job.checkCancelled();
            task.accept(job);
          } catch (CancellationException superseded) {
            // The task that replaced this one is next.
          } catch (RuntimeException | OutOfMemoryError failure) {
            if (!job.isCancelled()) {
              complaints.accept(
                  failure instanceof UndulaException mistake
                      ? FrontEnd.DIALOG.explain(mistake)
                      : "This is a fault in Undula or a plugin: " + failure);
            }
          } finally {
            open.decrementAndGet();
          }
        });
  }

  void cancel() {
    latest.incrementAndGet();
  }

  boolean isBusy() {
    return open.get() > 0;
  }
}
