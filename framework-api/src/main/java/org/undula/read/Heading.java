package org.undula.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * What a file says about one of its columns or channels.
 *
 * @param column its position in the file, counted from 1
 * @param name its name, without the unit
 * @param unit its unit, or ""
 * @param label the heading as the file spells it, by which it can be chosen too
 */
public record Heading(int column, String name, String unit, String label) {
  /** Creates the heading of a channel whose name and unit are stated apart. */
  public Heading(int column, String name, String unit) {
    this(column, name, unit, name);
  }

  /**
   * Returns the headings with names that differ: a repeated name gives way to its label, or gains
   * its column number.
   */
  public static List<Heading> distinct(List<Heading> headings) {
    Map<String, Long> names =
        headings.stream().collect(Collectors.groupingBy(Heading::name, Collectors.counting()));
    Set<String> taken = new HashSet<>();
    List<Heading> result = new ArrayList<>();
    for (Heading heading : headings) {
      String name =
          names.getOrDefault(heading.name, 0L) > 1 && !heading.label.isEmpty()
              ? heading.label
              : heading.name;
      while (!taken.add(name)) {
        name += " #" + heading.column;
      }
      result.add(new Heading(heading.column, name, heading.unit, heading.label));
    }
    return result;
  }

  /**
   * Finds a heading by its name or label, or else by either in any letter case, or else by its
   * column number.
   *
   * @throws UndulaException if there is none, listing those there are
   */
  public static Heading find(String wanted, List<Heading> headings) {
    String word = wanted.strip();
    List<Predicate<Heading>> tests =
        List.of(
            h -> h.name.equals(word),
            h -> h.label.equals(word),
            h -> h.name.equalsIgnoreCase(word) || h.label.equalsIgnoreCase(word),
            h -> Integer.toString(h.column).equals(word));
    for (Predicate<Heading> test : tests) {
      Optional<Heading> found = headings.stream().filter(test).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new UndulaException(
        "It has no channel or column '"
            + word
            + "', only "
            + listing(headings)
            + "."
            + (word.matches("\\d+")
                ? ""
                : Words.suggestion(word, headings.stream().map(Heading::name).toList())));
  }

  /** Lists the first headings with their column numbers, for a message. */
  public static String listing(List<Heading> headings) {
    return headings.stream()
            .limit(24)
            .map(
                h ->
                    h.name.equals("column " + h.column)
                        ? Integer.toString(h.column)
                        : h.column + " (" + h.name + ")")
            .collect(Collectors.joining(", "))
        + (headings.size() > 24 ? " and " + (headings.size() - 24) + " more" : "");
  }

  /** Names the column for a message. */
  public String mention() {
    return name.equals("column " + column) ? name : "column " + column + " (" + name + ")";
  }
}
