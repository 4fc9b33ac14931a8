package org.undula.study;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Data;
import org.undula.data.Tfr;
import org.undula.data.TimeSeries;

/** One trip over the members of an ensemble. */
final class Pass {
  private final Ensemble ensemble;
  private final Job job;
  private final Job heard = Job.create();
  private final @Nullable Digest[] digests;
  private final boolean records;
  private final MemberMessages messages;
  private final AtomicLong readoutBytes = new AtomicLong();

  Pass(Ensemble ensemble, Job job, boolean records) {
    this.ensemble = ensemble;
    this.job = job;
    this.records = records;
    this.digests = new Digest[records ? ensemble.size() : 0];
    this.messages = new MemberMessages(ensemble.names(), ensemble.noun());
  }

  void run(Ensemble.Visitor visitor, boolean inOrder) {
    int size = ensemble.size();
    // The first member that succeeds shows how many fit in memory side by side.
    int done = 0;
    long bytes = -1;
    while (done < size && bytes < 0) {
      Result first = make(done);
      if (first != null) {
        bytes = bytesOf(first);
        visitor.visit(done, first);
      }
      job.progress(++done / (double) size);
    }
    int lanes =
        (int) Math.max(1, Math.min(job.threads(), job.memoryBudget() / (2 * Math.max(1, bytes))));
    int batch =
        inOrder
            ? (int)
                Math.max(lanes, Math.min(8L * lanes, job.memoryBudget() / (8 * Math.max(1, bytes))))
            : size;
    for (int from = done; from < size; from += batch) {
      int start = from;
      int count = Math.min(batch, size - from);
      @Nullable Result[] waiting = new Result[inOrder ? count : 0];
      job.withThreads(lanes)
          .part(from / (double) size, (from + count) / (double) size)
          .forEach(
              count,
              i -> {
                Result member = make(start + i);
                if (inOrder) {
                  waiting[i] = member;
                } else if (member != null) {
                  visitor.visit(start + i, member);
                }
              });
      for (int i = 0; i < waiting.length; i++) {
        Result member = waiting[i];
        if (member != null) {
          visitor.visit(start + i, member);
        }
      }
    }
    messages.tell(heard);
    heard.warnings().forEach(job::warn);
    heard.notes().forEach(job::note);
  }

  Optional<Survey> survey() {
    return records
        ? Optional.of(
            new Survey(
                ensemble, Arrays.stream(digests).map(Objects::requireNonNull).toList(), heard))
        : Optional.empty();
  }

  private @Nullable Result make(int index) {
    Result member;
    try {
      member = ensemble.member(index, job.silent().withOwnMessages());
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException failure) {
      String reason = messages.failed(index, failure);
      if (records) {
        digests[index] = Digest.ofFailure(reason);
      }
      return null;
    }
    messages.heard(index, member);
    if (records) {
      Digest digest = Digest.of(member);
      job.requireMemory(
          (double) readoutBytes.addAndGet(digest.readout().map(Readout::bytes).orElse(0L)),
          "The read-outs of the members so far",
          "Raise the transform's hop, or choose fewer channels");
      digests[index] = digest;
    }
    return member;
  }

  private static long bytesOf(Result member) {
    return Stream.concat(member.inputs().stream(), member.all(Data.class).stream())
        .mapToLong(
            data ->
                data instanceof Tfr tfr
                    ? tfr.bytes()
                    : data instanceof TimeSeries series
                        ? 8L * series.size() * series.channels().size()
                        : 0)
        .sum();
  }
}
