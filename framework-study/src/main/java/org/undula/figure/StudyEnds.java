package org.undula.figure;

import java.util.List;
import java.util.Optional;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.study.Survey;

/** The times at which a group's course rests on windows that reach an end or a gap. */
final class StudyEnds {
  /** The read-out that is 1 at such a time, and otherwise 0. */
  private static final String EDGE = "edge";

  private StudyEnds() {}

  /** Returns the times at which that holds for at least half of the members that count there. */
  static Optional<Episodes> of(Survey survey) {
    return survey.time().map(time -> of(survey, time)).filter(ends -> ends.size() > 0);
  }

  private static Episodes of(Survey survey, TimeAxis time) {
    int[] marked = new int[time.size()];
    int[] present = new int[time.size()];
    List<Channel> members = survey.across(EDGE);
    for (int member = 0; member < members.size(); member++) {
      double[] marks = survey.counts(member) ? members.get(member).toArray() : new double[0];
      for (int i = 0; i < marks.length; i++) {
        marked[i] += marks[i] > 0.5 ? 1 : 0;
        present[i] += Double.isNaN(marks[i]) ? 0 : 1;
      }
    }
    List<Span> spans = Span.where(time.size(), i -> marked[i] > 0 && 2 * marked[i] >= present[i]);
    return Episodes.of(
        "edge effects",
        spans.stream().mapToDouble(span -> time.seconds(span.from() - 0.5)).toArray(),
        spans.stream().mapToDouble(span -> time.seconds(span.to() - 0.5)).toArray(),
        List.of());
  }
}
