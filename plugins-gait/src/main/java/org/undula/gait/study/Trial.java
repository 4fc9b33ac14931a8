package org.undula.gait.study;

import java.util.List;
import org.undula.data.TimeAxis;

/** One recording of a study, reduced to its segments' truth and what each method gave. */
public final class Trial {
  private final String subject;
  private final String group;
  private final String file;
  private final TimeAxis time;
  private final Truth[] truth;
  private final List<Features> features;

  Trial(
      String subject,
      String group,
      String file,
      TimeAxis time,
      Truth[] truth,
      List<Features> features) {
    this.group = group;
    this.file = file;
    this.subject = subject;
    this.time = time;
    this.truth = truth;
    this.features = features;
  }

  /** Returns whose recording it is. */
  public String subject() {
    return subject;
  }

  /** Returns the times of the segments. */
  public TimeAxis time() {
    return time;
  }

  /**
   * Returns a segment's truth. A segment for which any method has no value is ignored for all, so
   * that they are compared on the same data.
   */
  public Truth truth(int segment) {
    return features.stream().allMatch(method -> method.isComplete(segment))
        ? truth[segment]
        : Truth.IGNORED;
  }

  /** Returns what a method gave, by its position among those that were run. */
  public Features features(int method) {
    return features.get(method);
  }

  /** Returns the recording as the study's table names it. */
  public String file() {
    return file;
  }

  /** Returns the group of recordings, such as a protocol, that the table puts it in, or nothing. */
  public String group() {
    return group;
  }
}
