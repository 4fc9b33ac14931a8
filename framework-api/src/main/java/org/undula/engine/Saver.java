package org.undula.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.write.ResultWriter;
import org.undula.write.SaveOptions;

/** Has every writer write a result into a folder. */
final class Saver {
  private final Registry registry;

  Saver(Registry registry) {
    this.registry = registry;
  }

  List<Path> save(Result result, Path folder, SaveOptions options, Job job) {
    try {
      Files.createDirectories(folder);
      for (ResultWriter writer : registry.instances(ResultWriter.class)) {
        writer.write(result, folder, options, job);
      }
      try (Stream<Path> files = Files.list(folder)) {
        return files.sorted().toList();
      }
    } catch (IOException failure) {
      throw new UndulaException("Cannot write to " + folder + ". Choose another folder.", failure);
    }
  }
}
