package org.undula.engine;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.read.InputFile;

/** Finds the file of events that belongs to a recording by its name. */
final class EventsBeside {
  private static final Pattern AUDACITY = Pattern.compile("\\d+[.,]\\d+\\t\\d+[.,]\\d+\\t");

  private EventsBeside() {}

  /** Returns the BIDS events table or the Audacity labels beside a recording. */
  static Optional<Path> find(InputFile recording) throws IOException {
    String stem =
        String.valueOf(recording.path().getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    // The events of a BIDS physio file count from the scanner's start, and not from its own.
    String run = stem.replaceFirst("_(i?eeg|meg|emg|nirs|motion)$", "");
    Optional<Path> table =
        Stream.of(
                stem + "_events.tsv",
                stem + ".events.tsv",
                stem + "-events.tsv",
                run + "_events.tsv")
            .map(recording.path()::resolveSibling)
            .filter(Files::isRegularFile)
            .findFirst();
    if (table.isPresent() || !List.of("wav", "wave", "flac").contains(recording.extension())) {
      return table;
    }
    for (String ending : List.of(".txt", "_labels.txt", ".labels.txt", "-labels.txt")) {
      Path labels = recording.path().resolveSibling(stem + ending);
      if (Files.isRegularFile(labels)
          && AUDACITY
              .matcher(new String(new InputFile(labels).head(), StandardCharsets.UTF_8))
              .lookingAt()) {
        return Optional.of(labels);
      }
    }
    return Optional.empty();
  }
}
