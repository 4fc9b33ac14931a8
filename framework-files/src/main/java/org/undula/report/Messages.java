package org.undula.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Internal: merges warnings that differ only in their names and numbers. */
public final class Messages {
  private static final Pattern PARTICULARS =
      Pattern.compile(
          "(?<!\\w)'[^']*+'|-?\\d[\\d.,]*+(?:e[+-]?\\d++)?(?: (?:[µm]?s|min|h|d|days|years|[mk]?Hz)\\b)?");

  /** Two alike are as quickly read as one and a count. */
  private static final int MOST_ALIKE = 2;

  private Messages() {}

  /** Returns what is left of a message without its quoted names and its quantities. */
  public static String kind(String message) {
    // What follows "... 'name':" lists that name's particulars.
    int named = message.indexOf("': ");
    return PARTICULARS
        .matcher(named < 0 || named > 80 ? message : message.substring(0, named + 1))
        .replaceAll("#");
  }

  /** Returns the messages in groups of one kind, each in the place of its first. */
  static List<List<String>> grouped(List<String> messages) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    messages.stream()
        .distinct()
        .forEach(text -> kinds.computeIfAbsent(kind(text), any -> new ArrayList<>()).add(text));
    List<List<String>> groups = new ArrayList<>();
    for (List<String> alike : kinds.values()) {
      groups.addAll(
          alike.size() > MOST_ALIKE ? List.of(alike) : alike.stream().map(List::of).toList());
    }
    return groups;
  }

  /** Returns the first message of each kind, with a count of the others. */
  public static List<String> merged(List<String> messages) {
    return grouped(messages).stream()
        .map(
            alike ->
                alike.get(0)
                    + (alike.size() == 1 ? "" : " (" + (alike.size() - 1) + " more like this.)"))
        .toList();
  }
}
