package org.undula.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Recorded;
import org.undula.experiment.ObservationsFile;
import org.undula.report.Narrative;
import org.undula.store.ResultFolder;
import org.undula.store.RunRecord;
import org.undula.write.ResultWriter;
import org.undula.write.SaveOptions;

/** Has every writer write a result, adds the record of the run, and puts it all into a folder. */
final class Saver {
  private final Registry registry;
  private final UndulaService undula;

  Saver(Registry registry) {
    this.registry = registry;
    this.undula = registry.context().service(UndulaService.class);
  }

  List<Path> save(Result result, Path folder, SaveOptions options, Job job) {
    List<ResultWriter> writers = registry.instances(ResultWriter.class);
    if (writers.stream().allMatch(ObservationsFile.class::isInstance)) {
      throw new UndulaException(
          "Results are written by undula-plugins-io.jar, which is not installed. Add that jar.");
    }
    List<Path> inputs =
        result.inputs().stream()
            .flatMap(
                input -> input instanceof Recorded read ? read.file().stream() : Stream.empty())
            .toList();
    // The files state this result's messages, not those of whatever else the job has run.
    Job own = job.withOwnMessages();
    result.warnings().forEach(own::warn);
    result.notes().forEach(own::note);
    try {
      return new ResultFolder(folder, inputs)
          .replace(
              empty -> {
                for (int i = 0; i < writers.size(); i++) {
                  Job part = own.part(i / (double) writers.size(), (i + 1.0) / writers.size());
                  part.progress(0);
                  writers.get(i).write(result, empty, options, part);
                }
                RunRecord.write(
                    result, Narrative.of(result, undula), empty, undula.version(), options, own);
              },
              own);
    } finally {
      own.warnings().forEach(job::warn);
      own.notes().forEach(job::note);
    }
  }
}
