package org.undula.read;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Event;

/**
 * A plugin that reads one family of file formats. The reader with the best {@link Claim} gets the
 * file; priority breaks a tie.
 */
public interface SignalReader extends SciJavaPlugin {
  /** How sure a reader is that a file is in its format, from the least to the most. */
  enum Claim {
    /** It is not. */
    NONE,
    /** It could be, as any text could be a table. */
    POSSIBLE,
    /** The file's extension says so. */
    EXTENSION,
    /** The file's content says so. */
    CONTENT;

    /** Returns the claim of a format that has a signature and usual extensions. */
    public static Claim of(boolean signature, InputFile file, String... extensions) {
      return signature
          ? CONTENT
          : List.of(extensions).contains(file.extension()) ? EXTENSION : NONE;
    }
  }

  /** Judges a file by its name and its first bytes. */
  Claim claim(InputFile file);

  /**
   * As {@link #claim(InputFile)}, for a format that only the user's options tell from another, as a
   * rate tells samples from a list of intervals.
   */
  default Claim claim(InputFile file, ReadOptions options) {
    return claim(file);
  }

  /**
   * Reads the channels that {@link ReadOptions#choose} picks, with NaN for missing samples. The
   * caller applies the user's rate and unit, fills short gaps, and adds the file's name to
   * messages.
   *
   * @param store where to keep the values, so that a long file needs little memory
   * @throws UndulaException if the file is damaged or ambiguous
   */
  Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException;

  /**
   * Reads only the events of a file that this reader claims. By default it is a table of events.
   *
   * @param start when the recording began that the events belong to, if that is known
   */
  default List<Event> readEvents(InputFile file, @Nullable LocalDateTime start, Job job)
      throws IOException {
    return EventFile.read(file.path(), job);
  }

  /**
   * Returns the files that make one recording with the named one, first the one to open, or none if
   * it stands alone or is not of this format. A cohort counts them once, notices a change in any,
   * and fetches them together. This is asked of every file, so it must judge by names where it can.
   */
  default List<String> parts(String name, Neighbours folder) throws IOException {
    return List.of();
  }
}
