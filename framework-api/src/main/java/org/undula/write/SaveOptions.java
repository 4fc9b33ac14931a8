package org.undula.write;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What to write beyond the standard files. */
public final class SaveOptions {
  private final Set<String> extras;

  private SaveOptions(Set<String> extras) {
    this.extras = Set.copyOf(extras);
  }

  /** Returns the options for the standard files alone. */
  public static SaveOptions defaults() {
    return new SaveOptions(Set.of());
  }

  /** Returns these options with one more file, such as "tfr.csv". */
  public SaveOptions with(String extraFile) {
    return new SaveOptions(
        Stream.concat(extras.stream(), Stream.of(extraFile)).collect(Collectors.toSet()));
  }

  /** Returns whether an extra file is asked for. */
  public boolean wants(String extraFile) {
    return extras.contains(extraFile);
  }
}
