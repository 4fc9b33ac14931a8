package org.undula.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.batch.Batch;
import org.undula.batch.Outcome;
import org.undula.read.RecordingFiles;
import org.undula.store.ResultFolder;
import org.undula.store.RunRecord;

/**
 * An executor's work on one file: it fetches the file, analyses it as the local runner does, and
 * publishes the sub-folder.
 *
 * @param file where the recording is
 * @param folder where its results go
 * @param reading its options for reading
 * @param labels its cells in the table of the study
 */
record FileTask(String file, String folder, Map<String, String> reading, Map<String, String> labels)
    implements Serializable {
  /**
   * The most files that a sub-folder may hold for them to be fetched and compared with its record.
   */
  private static final int MAX_FILES = 1000;

  /**
   * Does the work. A fault of the storage is thrown until the last attempt, so that Spark tries
   * again elsewhere.
   *
   * @param tasksAtOnce how many tasks share this executor's heap
   */
  @SuppressWarnings("deprecation") // cpus() is a whole number, as a thread count must be.
  Outcome run(Request request, SerializableConfiguration hadoop, int tasksAtOnce, int attempts)
      throws IOException {
    TaskContext task = TaskContext.get();
    Remote target = Remote.of(folder, hadoop.value());
    Job job = Job.create();
    job =
        job.withThreads(task.cpus())
            .withMemoryBudget(job.memoryBudget() / tasksAtOnce)
            .withCancelWhen(task::isInterrupted);
    try (Scratch scratch = new Scratch()) {
      return analyse(
          request.reading(withLocalFiles(scratch, hadoop)).batch().labelling(any -> labels),
          Remote.of(file, hadoop.value()),
          target,
          scratch,
          job);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (IOException failure) {
      if (task.attemptNumber() + 1 < attempts) {
        throw failure;
      }
      return Outcome.failed(
          file,
          target.name(),
          new UndulaException(
              "It cannot be fetched, or its results cannot be stored ("
                  + failure.getMessage()
                  + "). Check the permissions and the free space."));
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError failure) {
      return Outcome.failed(file, target.name(), failure);
    }
  }

  private Map<String, String> withLocalFiles(Scratch scratch, SerializableConfiguration hadoop)
      throws IOException {
    Map<String, String> options = new LinkedHashMap<>(reading);
    for (String key : RemoteStudy.fileOptions()) {
      String named = options.get(key);
      if (named != null) {
        Remote needed = Remote.of(named, hadoop.value());
        if (!needed.exists() || needed.isFolder()) {
          throw new UndulaException(
              "--" + key + " names " + needed + ", but there is no such file. Check the path.");
        }
        Path copies = scratch.folder("option-" + key);
        needed.download(copies);
        options.put(key, copies.resolve(needed.name()).toString());
      }
    }
    return options;
  }

  private Outcome analyse(Batch batch, Remote input, Remote target, Scratch scratch, Job job)
      throws IOException {
    if (!input.exists()) {
      throw new UndulaException("There is no such file. Check the path.");
    }
    Path fetched = scratch.folder("input");
    RemoteFolder beside = new RemoteFolder(input.parent(), fetched);
    for (String name : RecordingFiles.of(input.name(), beside)) {
      beside.fetch(name);
    }
    Path copy = fetched.resolve(input.name());

    target.recover();
    Path mirror = scratch.folder("result");
    List<Remote> present = target.children();
    for (Remote each : present.size() <= MAX_FILES ? present : List.<Remote>of()) {
      each.download(mirror);
    }
    Optional<RunRecord> earlier = batch.finished(copy, mirror);
    if (earlier.isPresent()) {
      return Outcome.of(file, target.name(), Outcome.Status.RESUMED, earlier.get());
    }
    List<Path> own = new ResultFolder(mirror, List.of()).files();
    for (Remote each : present) {
      if (!own.contains(mirror.resolve(each.name()))) {
        throw new UndulaException(
            "The results would replace "
                + each
                + ", which is no part of an earlier result. Move it, or choose another folder.");
      }
    }
    try {
      RunRecord record = batch.analyse(copy, file, mirror, job);
      target.replaceWith(mirror);
      return Outcome.of(file, target.name(), Outcome.Status.DONE, record);
    } catch (UndulaException mistake) {
      throw new UndulaException(
          String.valueOf(mistake.getMessage())
              .replace(fetched.toString(), input.parent().toString()),
          mistake);
    }
  }
}
