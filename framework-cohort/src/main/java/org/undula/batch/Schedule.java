package org.undula.batch;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.store.RunRecord;

/**
 * Shares a cohort's files between threads. The first file runs alone to show how much memory one
 * takes, and so does any that runs out of memory in company.
 */
final class Schedule {
  private static final int PARTS = 1000;

  private final Batch batch;
  private final List<Path> files;
  private final Path out;
  private final List<String> names;
  private final Job job;
  private final MemoryGate gate;
  private final AtomicReferenceArray<Outcome> outcomes;
  private final AtomicIntegerArray partsOfFile;
  private final AtomicLong partsDone = new AtomicLong();
  private final AtomicInteger filesDone = new AtomicInteger();

  Schedule(Batch batch, List<Path> files, Path out, List<String> names, Job job) {
    this.batch = batch;
    this.files = files;
    this.out = out;
    this.names = names;
    this.job = job;
    gate = new MemoryGate(job.memoryBudget());
    outcomes = new AtomicReferenceArray<>(files.size());
    partsOfFile = new AtomicIntegerArray(files.size());
  }

  List<Outcome> run() {
    // The largest go first, so that no thread is left alone with one at the end.
    long[] sizes = files.stream().mapToLong(file -> file.toFile().length()).toArray();
    List<Integer> order =
        IntStream.range(0, files.size())
            .boxed()
            .sorted(Comparator.comparingLong(i -> -sizes[i]))
            .toList();
    int next = 0;
    while (next < order.size() && !gate.hasLearnt()) {
      work(order.get(next++), job.threads(), true);
    }
    List<Integer> rest = order.subList(next, order.size());
    int workers = Math.min(rest.size(), Math.min(job.threads(), gate.room()));
    if (workers > 1) {
      inParallel(rest, workers);
    }
    rest.stream()
        .filter(i -> outcomes.get(i) == null)
        .forEachOrdered(i -> work(i, job.threads(), true));
    return IntStream.range(0, files.size()).mapToObj(outcomes::get).toList();
  }

  /**
   * Uses threads of its own, since a loop within one of {@link Job#forEach} would stay on one
   * thread.
   */
  private void inParallel(List<Integer> indices, int workers) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < indices.size(); i = next.getAndIncrement()) {
            work(indices.get(i), job.threads() / workers, false);
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      for (Future<Object> finished :
          pool.invokeAll(Collections.nCopies(workers, Executors.callable(worker)))) {
        finished.get();
      }
    } catch (InterruptedException interrupted) {
      next.set(indices.size());
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof CancellationException cancelled
          ? cancelled
          : new IllegalStateException(failure.getCause());
    } finally {
      pool.shutdown();
    }
  }

  private void work(int index, int threads, boolean alone) {
    job.checkCancelled();
    Path file = files.get(index);
    String name = names.get(index);
    Path folder = out.resolve(name);
    Outcome outcome;
    try {
      Optional<RunRecord> earlier = batch.finished(file, folder);
      if (earlier.isPresent()) {
        outcome = Outcome.of(file.toString(), name, Outcome.Status.RESUMED, earlier.get());
      } else {
        Job own =
            job.withOwnMessages()
                .withThreads(threads)
                .withProgress((activity, fraction) -> report(index, fraction));
        RunRecord record = batch.analyse(file, file.toString(), folder, files, gate, own);
        own.warnings().stream()
            .filter(warning -> !record.warnings().contains(warning))
            .forEach(job::warn);
        outcome = Outcome.of(file.toString(), name, Outcome.Status.DONE, record);
      }
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError failure) {
      if (!alone
          && Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
              .limit(10)
              .anyMatch(OutOfMemoryError.class::isInstance)) {
        return;
      }
      outcome = Outcome.failed(file.toString(), name, failure);
    }
    outcomes.set(index, outcome.withLabels(batch.labelsOf(file)));
    filesDone.incrementAndGet();
    report(index, 1);
  }

  private void report(int index, double fraction) {
    int parts = (int) (PARTS * fraction);
    long done = partsDone.addAndGet(parts - partsOfFile.getAndSet(index, parts));
    job.part(filesDone.get() + " of " + files.size() + " files", 0, 1)
        .progress(done / ((double) PARTS * files.size()));
  }
}
