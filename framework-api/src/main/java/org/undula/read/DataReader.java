package org.undula.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scijava.Context;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.data.Data;
import org.undula.data.Recorded;
import org.undula.internal.Extensions;

/**
 * A plugin that reads a pipeline's input where that is more than a signal, such as a movie. It is
 * asked before the readers of signals, the highest priority first, and is given no services.
 */
public interface DataReader extends SciJavaPlugin {
  /**
   * An option of the reader's own. It is a flag of the command line, a column of a study table and
   * an option in scripts.
   *
   * @param key the flag without its dashes
   * @param isPath whether it names a file, which a study table gives from its own folder
   * @param description a sentence of help
   */
  record Option(String key, boolean isPath, String description) {}

  /** Returns the readers that are installed. */
  static List<DataReader> installed() {
    return Extensions.of(DataReader.class, Context.getClassLoader());
  }

  /** Returns the options of all installed readers, each key once. */
  static List<Option> installedOptions() {
    Map<String, Option> options = new LinkedHashMap<>();
    installed()
        .forEach(reader -> reader.options().forEach(own -> options.putIfAbsent(own.key(), own)));
    return List.copyOf(options.values());
  }

  /** Returns the reader that claims a file or a folder, if one does. */
  static Optional<DataReader> of(Path input) {
    return installed().stream().filter(reader -> reader.claims(input)).findFirst();
  }

  /** Judges a file or a folder quickly. It is false for what is missing or cannot be read. */
  boolean claims(Path input);

  /** Returns the types that {@link #read} may give, against which a cohort's steps are checked. */
  List<Class<? extends Data>> types();

  /** Returns the options that it reads with {@link ReadOptions#own(String)}. */
  default List<Option> options() {
    return List.of();
  }

  /**
   * Returns the inputs of the run, such as a movie and the signal of its cells. The first should be
   * {@link Recorded}, so that the run record states its file.
   *
   * @throws org.undula.UndulaException if the input is damaged or ambiguous; the caller adds its
   *     name
   */
  List<Data> read(Path input, ReadOptions options, Job job) throws IOException;

  /**
   * Returns the files that make one input with the named one, as {@code SignalReader.parts} does.
   */
  default List<String> parts(String name, Neighbours folder) throws IOException {
    return List.of();
  }
}
