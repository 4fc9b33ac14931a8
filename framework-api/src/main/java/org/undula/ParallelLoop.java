package org.undula;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares the items of a loop between the calling thread and pooled daemon threads. */
final class ParallelLoop {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "undula-worker");
            thread.setDaemon(true);
            return thread;
          });
  private static final ThreadLocal<Boolean> IN_LOOP = ThreadLocal.withInitial(() -> false);

  private ParallelLoop() {}

  static <W> void run(Job job, int count, Supplier<W> workspace, ObjIntConsumer<W> body) {
    int threads = IN_LOOP.get() ? 1 : Math.min(job.threads(), count);
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          boolean outer = IN_LOOP.get();
          IN_LOOP.set(outer || threads > 1);
          try {
            job.checkCancelled();
            W own = workspace.get();
            for (int i = next.getAndIncrement();
                i < count && failure.get() == null;
                i = next.getAndIncrement()) {
              body.accept(own, i);
              job.progress(done.incrementAndGet() / (double) count);
            }
          } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
          } finally {
            IN_LOOP.set(outer);
          }
        };
    CountDownLatch others = new CountDownLatch(Math.max(0, threads - 1));
    for (int t = 1; t < threads; t++) {
      POOL.execute(
          () -> {
            worker.run();
            others.countDown();
          });
    }
    worker.run();
    try {
      others.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, new CancellationException("Interrupted."));
    }
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }
}
