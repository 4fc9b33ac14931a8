package org.undula.io.read;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.testkit.TestUndula;

/** What reading a file gave. */
record Opened(Recording recording, List<String> warnings, List<String> notes) {
  /** Reads a file with options such as "rate=50". */
  static Opened of(Path file, String... options) {
    Job job = Job.create();
    Recording recording = TestUndula.service().inspect(file, options(options), job);
    return new Opened(recording, job.warnings(), job.notes());
  }

  static Signal signal(Path file, String... options) {
    return TestUndula.service().open(file, options(options), Job.create());
  }

  /** Asserts that opening fails with a message that holds the file's name and the given words. */
  static void assertRefused(String words, Path file, String... options) {
    String message = assertThrows(UndulaException.class, () -> signal(file, options)).getMessage();
    assertTrue(
        message.contains(file.getFileName().toString())
            && Stream.of(words.split("\\|")).allMatch(message::contains),
        message);
  }

  static ReadOptions options(String... options) {
    return ReadOptions.of(
        Stream.of(options)
            .map(option -> option.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  double rate() {
    return recording.tracks().get(0).rateHz().orElse(Double.NaN);
  }

  List<String> channels() {
    return recording.tracks().stream().map(track -> track.channel().toString()).toList();
  }

  double[] values(int channel) {
    return recording.tracks().get(channel).channel().toArray();
  }

  void assertWarned(String words) {
    assertTrue(warnings.stream().anyMatch(warning -> warning.contains(words)), warnings.toString());
  }
}
