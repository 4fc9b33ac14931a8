package org.undula.experiment;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;

/** The members of all recordings, sorted into conditions and their replicates. */
final class Arrangement {
  private static final int MOST_CONDITIONS = 100;
  private static final int MOST_LISTED = 8;

  /** One member of one recording. */
  record Member(Source source, int row) {}

  record Replicate(String name, List<Member> members) {}

  record Condition(String name, List<Replicate> replicates) {
    int members() {
      return replicates.stream().mapToInt(replicate -> replicate.members().size()).sum();
    }
  }

  final Conditions asked;
  final List<Source> sources;

  /** The control comes first. */
  final List<Condition> conditions;

  Arrangement(Conditions asked, List<Source> sources, Job job) {
    this.asked = asked;
    this.sources = sources;
    List<String> known = sources.stream().flatMap(Source::labelNames).distinct().toList();
    asked.by().forEach(column -> require("--by", column, known));
    asked.replicate().forEach(column -> require("--replicate", column, known));
    Map<String, Map<String, List<Member>>> sorted = new LinkedHashMap<>();
    List<String> unlabelled = new ArrayList<>();
    for (Source source : sources) {
      for (int row : source.seen.order()) {
        Member member = new Member(source, row);
        String condition = cells(asked.by(), member);
        String replicate = replicateOf(member);
        if (condition.isEmpty() || replicate.isEmpty()) {
          unlabelled.add(sources.size() > 1 ? source.name : source.member(row));
        } else {
          sorted
              .computeIfAbsent(condition, any -> new LinkedHashMap<>())
              .computeIfAbsent(replicate, any -> new ArrayList<>())
              .add(member);
        }
      }
    }
    if (sorted.isEmpty() || sorted.size() > MOST_CONDITIONS) {
      throw new UndulaException(
          "'"
              + String.join(",", asked.by())
              + "' names "
              + sorted.size()
              + " conditions, but there must be 1 to "
              + MOST_CONDITIONS
              + ". Fill the labels in, or give another column with --by.");
    }
    if (!unlabelled.isEmpty()) {
      job.warn(
          "Left out of the comparison for want of a label, in whole or in part: "
              + listing(unlabelled.stream().distinct().toList())
              + ".");
    }
    warnOfSpellings(sorted.keySet(), job);
    warnOfSpellings(
        sorted.values().stream().flatMap(own -> own.keySet().stream()).distinct().toList(), job);
    String control = control(sorted.keySet());
    List<Condition> all = new ArrayList<>();
    sorted.forEach(
        (name, replicates) ->
            all.add(
                name.equals(control) ? 0 : all.size(),
                new Condition(
                    name,
                    replicates.entrySet().stream()
                        .map(entry -> new Replicate(entry.getKey(), entry.getValue()))
                        .toList())));
    conditions = List.copyOf(all);
  }

  private static void require(String flag, String column, List<String> known) {
    if (known.stream().noneMatch(column::equalsIgnoreCase)) {
      List<String> own =
          known.stream()
              .filter(name -> !Set.of(Source.FILE, Source.MEMBER).contains(name))
              .toList();
      throw new UndulaException(
          flag
              + " names '"
              + column
              + "', but there is no such label."
              + (own.isEmpty()
                  ? " Give labels as columns of a table of files (--study) or of members (--design)."
                  : Words.suggestion(column, known) + " The labels are " + listing(own) + "."));
    }
  }

  private static String cells(List<String> columns, Member member) {
    List<String> cells =
        columns.stream().map(column -> member.source.label(column, member.row)).toList();
    return cells.contains("") ? "" : String.join(", ", cells);
  }

  /** The first member of one file has nothing to do with the first of another. */
  private String replicateOf(Member member) {
    if (asked.replicate().isEmpty()) {
      return member.source.name;
    }
    String cells = cells(asked.replicate(), member);
    return isByMember() && sources.size() > 1 && member.source.seen.hasMembers() && !cells.isEmpty()
        ? member.source.name + ": " + cells
        : cells;
  }

  boolean isByMember() {
    return asked.replicate().stream().anyMatch(Source.MEMBER::equalsIgnoreCase);
  }

  private String control(Set<String> names) {
    String wanted = asked.control();
    if (wanted.isEmpty() || names.contains(wanted)) {
      return wanted;
    }
    return names.stream()
        .filter(name -> plain(name).equals(plain(wanted)))
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "--control names '"
                        + wanted
                        + "', but the conditions are "
                        + listing(List.copyOf(names))
                        + ". Choose one of them."));
  }

  /** Spells a label so that "Drug." is "drug", and "2,50" is "2.5". */
  private static String plain(String name) {
    String text =
        Normalizer.normalize(name, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\s|\\.$", "");
    return text.matches("-?\\d+([.,]\\d+)?(e[-+]?\\d{1,3})?")
        ? Words.exact(Double.parseDouble(text.replace(',', '.')))
        : text;
  }

  /** Such names may well differ on purpose, as Per2 and PER2 or 1 mM and 1 MM do. */
  private static void warnOfSpellings(Collection<String> names, Job job) {
    names.stream()
        .collect(Collectors.groupingBy(Arrangement::plain, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .forEach(
            alike ->
                job.warn(
                    "The labels '"
                        + String.join("' and '", alike)
                        + "' count as different. If they mean the same, spell them alike."));
  }

  /** Returns the word for a member, or "" if the recordings have none. */
  String noun() {
    return sources.stream()
        .map(source -> source.seen.noun())
        .filter(noun -> !noun.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Returns a condition's name, with its column in front if it is just a number. */
  String called(String condition) {
    return condition.matches("\\P{L}*")
        ? String.join(", ", asked.by()) + " " + condition
        : condition;
  }

  static String listing(List<String> names) {
    return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
