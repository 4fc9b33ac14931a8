package org.undula.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.scijava.Context;
import org.undula.UndulaException;
import org.undula.internal.Extensions;

/** Tells which files make one recording: those that its reader names, and its events. */
public final class RecordingFiles {
  private static final Pattern AUDACITY = Pattern.compile("\\d+[.,]\\d+\\t\\d+[.,]\\d+\\t");
  private static final String BIDS_KIND = "_(i?eeg|meg|emg|nirs|motion)$";

  private RecordingFiles() {}

  /** Returns the files of the recording that a file belongs to, first the one to open. */
  public static List<String> of(String name, Neighbours folder) throws IOException {
    Set<String> parts = new LinkedHashSet<>();
    try {
      for (DataReader reader : DataReader.installed()) {
        parts.addAll(parts.isEmpty() ? reader.parts(name, folder) : List.of());
      }
      for (SignalReader reader : Extensions.of(SignalReader.class, Context.getClassLoader())) {
        parts.addAll(parts.isEmpty() ? reader.parts(name, folder) : List.of());
      }
    } catch (UndulaException damaged) {
      // Reading the file says what is wrong with it.
    }
    parts.add(name);
    eventsOf(name, folder).ifPresent(parts::add);
    String stem = stem(name);
    String run = stem.replaceFirst(BIDS_KIND, "");
    List<String> described =
        run.equals(stem) || name.endsWith(".json")
            ? List.of()
            : List.of(stem + ".json", run + "_channels.tsv", run + "_events.json");
    parts.addAll(described);
    List<String> present = new ArrayList<>();
    for (String part : parts) {
      if (part.equals(name) || folder.has(part)) {
        present.add(part);
      }
    }
    return present;
  }

  /**
   * Returns those of some files of one folder that are not just a part of another among them. A
   * file that cannot be looked into counts as a recording, and fails when it is read.
   */
  public static List<String> distinct(List<String> names, Neighbours folder) {
    Set<String> given = Set.copyOf(names);
    Set<String> parts = new HashSet<>();
    for (String name : names) {
      try {
        List<String> own = parts.contains(name) ? List.of() : of(name, folder);
        own.stream().filter(given::contains).skip(1).forEach(parts::add);
      } catch (IOException unreadable) {
        // It stays in the list.
      }
    }
    return names.stream().filter(name -> !parts.contains(name)).toList();
  }

  /** Returns the BIDS events table or the Audacity labels beside a recording. */
  public static Optional<String> eventsOf(String name, Neighbours folder) throws IOException {
    String stem = stem(name);
    // The events of a BIDS physio file count from the scanner's start, and not from its own.
    String run = stem.replaceFirst(BIDS_KIND, "");
    for (String table :
        List.of(
            stem + "_events.tsv",
            stem + ".events.tsv",
            stem + "-events.tsv",
            run + "_events.tsv")) {
      if (folder.has(table)) {
        return Optional.of(table);
      }
    }
    if (name.matches("(?i).*\\.(wave?|flac)(\\.gz)?")) {
      for (String ending : List.of(".txt", "_labels.txt", ".labels.txt", "-labels.txt")) {
        if (folder.has(stem + ending)
            && AUDACITY
                .matcher(
                    new String(
                        new InputFile(folder.fetch(stem + ending)).head(), StandardCharsets.UTF_8))
                .lookingAt()) {
          return Optional.of(stem + ending);
        }
      }
    }
    return Optional.empty();
  }

  private static String stem(String name) {
    return name.replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
  }
}
