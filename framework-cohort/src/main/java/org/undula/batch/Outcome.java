package org.undula.batch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.UndulaException;
import org.undula.report.Narrative;
import org.undula.store.RunRecord;
import org.undula.store.Summary;

/**
 * What became of one file of a cohort.
 *
 * @param file the file, as it was named
 * @param folder the name of its sub-folder
 * @param status whether it has results
 * @param messages why it failed, or else the warnings of its run
 * @param measures its {@link Summary}, which is empty if it failed
 * @param labels its cells in the table of the study, such as its condition
 * @param narrative its results and methods in words
 */
public record Outcome(
    String file,
    String folder,
    Status status,
    List<String> messages,
    Map<String, Object> measures,
    Map<String, String> labels,
    Narrative narrative)
    implements Serializable {
  /** How the work on a file ended. */
  public enum Status {
    /** It was analysed. */
    DONE,
    /** An earlier run had analysed it in the same way. */
    RESUMED,
    /** It cannot be read or analysed as asked. */
    REFUSED,
    /** It met a fault in Undula or a plugin. */
    FAULT
  }

  /** Copies the messages and the measures. */
  public Outcome {
    messages = List.copyOf(messages);
    measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
    labels = Collections.unmodifiableMap(new LinkedHashMap<>(labels));
  }

  /** Creates the outcome of a file without labels. */
  public Outcome(
      String file,
      String folder,
      Status status,
      List<String> messages,
      Map<String, Object> measures) {
    this(file, folder, status, messages, measures, Map.of(), Narrative.NONE);
  }

  /** Returns this outcome with its file's labels. */
  public Outcome withLabels(Map<String, String> cells) {
    return new Outcome(file, folder, status, messages, measures, cells, narrative);
  }

  /** Returns the outcome of a file whose results have this record. */
  public static Outcome of(String file, String folder, Status status, RunRecord record) {
    return new Outcome(
        file, folder, status, record.warnings(), record.summary(), Map.of(), record.narrative());
  }

  /** Returns the outcome of a file whose work ended in an exception. */
  public static Outcome failed(String file, String folder, Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return failed(
          file,
          folder,
          new UndulaException(
              "Java ran out of memory. Choose fewer channels, or give Java more (JAVA_OPTS=-Xmx..., or Edit > Options > Memory in Fiji)."));
    }
    if (cause instanceof UndulaException) {
      return new Outcome(
          file, folder, Status.REFUSED, List.of(String.valueOf(cause.getMessage())), Map.of());
    }
    String place =
        Arrays.stream(cause.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
    return new Outcome(
        file,
        folder,
        Status.FAULT,
        List.of("This is a fault in Undula or a plugin, not in your input: " + cause + place),
        Map.of());
  }

  /** Returns whether the file has no results from this run. */
  public boolean isFailure() {
    return status == Status.REFUSED || status == Status.FAULT;
  }
}
