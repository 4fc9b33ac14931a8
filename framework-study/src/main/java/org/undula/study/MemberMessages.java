package org.undula.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.RhythmTest;
import org.undula.report.Messages;

/** Gathers what the members of one pass say, so that 200 alike messages reach the user as one. */
final class MemberMessages {
  private static final int LISTED = 5;
  private static final int MAX_KINDS = 12;

  private final List<String> names;
  private final String noun;
  private final SortedMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
  private final SortedMap<Integer, List<String>> warnings = new ConcurrentSkipListMap<>();
  private final SortedMap<Integer, List<String>> notes = new ConcurrentSkipListMap<>();

  MemberMessages(List<String> names, String noun) {
    this.names = names;
    this.noun = noun;
  }

  /** Records a failure and returns its reason. */
  String failed(int index, RuntimeException failure) {
    failures.put(index, failure);
    return reason(failure);
  }

  void heard(int index, Result member) {
    // That one of many has no rhythm is a result, which their table holds and the report counts.
    String verdict = member.find(RhythmTest.class).map(RhythmTest::reason).orElse("");
    List<String> doubts =
        member.warnings().stream()
            .filter(warning -> verdict.isEmpty() || !warning.endsWith(": " + verdict + "."))
            .toList();
    if (!doubts.isEmpty()) {
      warnings.put(index, doubts);
    }
    if (!member.notes().isEmpty()) {
      notes.put(index, member.notes());
    }
  }

  /** Passes the messages on, or throws if no member succeeded. */
  void tell(Job job) {
    if (failures.size() == names.size()) {
      RuntimeException first = Objects.requireNonNull(failures.get(0));
      throw names.size() == 1 || !(first instanceof UndulaException)
          ? first
          : new UndulaException(
              "All "
                  + names.size()
                  + " "
                  + noun
                  + "s failed. The first, "
                  + names.get(0)
                  + ": "
                  + reason(first),
              first);
    }
    SortedMap<Integer, List<String>> reasons = new TreeMap<>();
    failures.forEach((index, failure) -> reasons.put(index, List.of(reason(failure))));
    tell(reasons, " failed and ", job::warn);
    tell(warnings, "", job::warn);
    tell(notes, "", job::note);
  }

  private void tell(
      SortedMap<Integer, List<String>> said, String failed, Consumer<String> listener) {
    Map<String, Set<Integer>> speakers = new LinkedHashMap<>();
    Map<String, Set<String>> wordings = new HashMap<>();
    said.forEach(
        (index, texts) ->
            texts.forEach(
                text -> {
                  String kind = Messages.kind(text);
                  speakers.computeIfAbsent(kind, any -> new LinkedHashSet<>()).add(index);
                  wordings.computeIfAbsent(kind, any -> new LinkedHashSet<>()).add(text);
                }));
    speakers.entrySet().stream()
        .limit(MAX_KINDS)
        .forEach(
            kind -> {
              List<String> who = kind.getValue().stream().map(names::get).toList();
              Set<String> texts = Objects.requireNonNull(wordings.get(kind.getKey()));
              String text = texts.iterator().next();
              String left =
                  failed.isEmpty() ? "" : failed + (who.size() == 1 ? "is" : "are") + " left out";
              if (who.size() == names.size() && texts.size() == 1) {
                listener.accept(text);
              } else if (who.size() == 1) {
                String one = who.get(0);
                boolean saysNoun = one.regionMatches(true, 0, noun + " ", 0, noun.length() + 1);
                listener.accept(
                    (saysNoun ? "" : Words.capitalised(noun) + " ") + one + left + ": " + text);
              } else {
                listener.accept(
                    who.size()
                        + " of "
                        + names.size()
                        + " "
                        + noun
                        + "s ("
                        + listing(who)
                        + ")"
                        + left
                        + (texts.size() == 1 ? ": " : ". The first: ")
                        + text);
              }
            });
    if (speakers.size() > MAX_KINDS) {
      listener.accept(
          "The "
              + noun
              + "s gave "
              + (speakers.size() - MAX_KINDS)
              + " more kinds of message. The table of members has each one's warnings and error.");
    }
  }

  static String listing(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(LISTED, names.size())))
        + (names.size() > LISTED ? ", ..." : "");
  }

  private static String reason(RuntimeException failure) {
    return failure instanceof UndulaException
        ? String.valueOf(failure.getMessage())
        : "An operator has a fault: " + failure;
  }
}
