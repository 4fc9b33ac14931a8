package org.undula.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SignalReader;

/** Picks the reader for a file and turns what it reads into a signal. */
final class Opener {
  private final Registry registry;

  Opener(Registry registry) {
    this.registry = registry;
  }

  Recording inspect(Path file, ReadOptions options, Job job) {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] head = stream.readNBytes(4096);
      return registry.instances(SignalReader.class).stream()
          .filter(reader -> reader.recognises(file, head))
          .findFirst()
          .orElseThrow(
              () ->
                  new UndulaException(
                      "No reader knows the format of "
                          + file
                          + ". Check that undula-plugins-io is installed."))
          .read(file, options, job);
    } catch (IOException failure) {
      throw new UndulaException(file + " cannot be read. Check the path.", failure);
    }
  }

  Signal open(Path file, ReadOptions options, Job job) {
    Job reading = job.withOwnMessages();
    List<Recording.Track> tracks = inspect(file, options, reading).tracks();
    double rateHz =
        tracks
            .get(0)
            .rateHz()
            .orElseThrow(
                () ->
                    new UndulaException(
                        file + " does not state its sample rate. Give it with --rate."));
    return Signal.of(rateHz, tracks.stream().map(Recording.Track::channel).toList())
        .withOrigin(new Signal.Origin(file, reading.warnings(), reading.notes()));
  }
}
