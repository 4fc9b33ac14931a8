package org.undula.read;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.undula.Job;
import org.undula.data.TimeAxis;
import org.undula.report.Plain;

/** Tells what a signal's channels lack, in one message for each kind of lack. */
record GapReport(List<Gaps> channels, TimeAxis time) {
  private static final int MOST_NAMES = 3;

  void tell(Job job) {
    List<Gaps> empty = those(gaps -> gaps.to == 0);
    if (!empty.isEmpty()) {
      job.warn(subject(empty) + (empty.size() == 1 ? " has" : " have") + " no values.");
    }
    tell(gaps -> gaps.blank, "gap", ". Results are blank there (see --max-gap).", job);
    tell(gaps -> gaps.filled, "short gap", ", filled by straight lines.", job);
    List<Gaps> shorter = those(gaps -> gaps.to > 0 && (gaps.from > 0 || gaps.to < time.size()));
    if (!shorter.isEmpty()) {
      job.note(subject(shorter) + ends(shorter));
    }
  }

  private String ends(List<Gaps> shorter) {
    boolean late = shorter.stream().anyMatch(gaps -> gaps.from > 0);
    boolean early = shorter.stream().anyMatch(gaps -> gaps.to < time.size());
    if (shorter.size() == 1) {
      return " has values only from "
          + Plain.value(time.seconds(shorter.get(0).from), "s")
          + " to "
          + Plain.value(time.seconds(shorter.get(0).to - 1), "s")
          + ".";
    }
    int least = shorter.stream().mapToInt(gaps -> gaps.to - gaps.from).min().orElseThrow();
    return (late && early ? " start late or end early" : late ? " start late" : " end early")
        + ". The shortest lasts "
        + Plain.value(least / time.rateHz(), "s")
        + ".";
  }

  private void tell(Function<Gaps, Gaps.Tally> kind, String noun, String outcome, Job job) {
    List<Gaps> who = those(gaps -> kind.apply(gaps).count > 0);
    List<String> findings = who.stream().map(kind).map(tally -> describe(tally, noun)).toList();
    if (findings.stream().distinct().count() == 1) {
      job.warn(
          subject(who) + (who.size() == 1 ? " has " : " each have ") + findings.get(0) + outcome);
    } else if (!who.isEmpty()) {
      Gaps worst =
          who.stream()
              .reduce((a, b) -> kind.apply(b).samples > kind.apply(a).samples ? b : a)
              .orElseThrow();
      job.warn(
          subject(who)
              + " have "
              + noun
              + "s"
              + outcome
              + " The worst is '"
              + worst.name
              + "', with "
              + describe(kind.apply(worst), noun)
              + ".");
    }
  }

  private List<Gaps> those(Predicate<Gaps> condition) {
    return channels.stream().filter(condition).toList();
  }

  private String subject(List<Gaps> who) {
    List<String> names = who.stream().limit(MOST_NAMES).map(gaps -> "'" + gaps.name + "'").toList();
    if (who.size() <= MOST_NAMES) {
      return String.join(", ", names);
    }
    return who.size() == channels.size()
        ? "The " + who.size() + " channels"
        : who.size() + " of " + channels.size() + " channels (" + names.get(0) + ", ...)";
  }

  private String describe(Gaps.Tally tally, String noun) {
    return (tally.count == 1 ? "a " + noun : Plain.count(tally.count, noun))
        + " ("
        + Plain.count(tally.samples, "missing sample")
        + ", "
        + Plain.value(tally.samples / time.rateHz(), "s")
        + (tally.count == 1 ? ") at " : " in all), the first at ")
        + Plain.value(time.seconds(tally.first), "s");
  }
}
