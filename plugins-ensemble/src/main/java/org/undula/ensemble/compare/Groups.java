package org.undula.ensemble.compare;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Table;
import org.undula.study.Ensemble;

/**
 * The positions of the members of two groups.
 *
 * @param nameA the first group as the user named it
 * @param nameB the second group
 */
record Groups(String nameA, List<Integer> a, String nameB, List<Integer> b) {
  /** Chooses members by their names or types. An empty pattern stands for all the others. */
  static Groups of(Ensemble members, String first, String second) {
    List<String> types =
        members.traits().stream()
            .filter(trait -> trait.name().equals("type"))
            .findFirst()
            .map(trait -> IntStream.range(0, members.size()).mapToObj(trait::text).toList())
            .orElse(members.names());
    List<String> kinds = types.stream().distinct().toList();
    if (first.isEmpty() && second.isEmpty()) {
      if (kinds.size() != 2) {
        throw new UndulaException(
            "Say which members to compare, as in a="
                + kinds.get(0)
                + " b="
                + kinds.get(kinds.size() - 1)
                + ". A * stands for any text, as in a=control*.");
      }
      List<String> both = kinds.stream().sorted().toList();
      return of(members, both.get(0), both.get(1));
    }
    List<Integer> a = matching(first, members, types);
    List<Integer> b = matching(second, members, types);
    Optional<Integer> shared = a.stream().filter(Set.copyOf(b)::contains).findFirst();
    if (shared.isPresent()) {
      throw new UndulaException(
          members.names().get(shared.get())
              + " fits both a and b. Name groups that do not overlap.");
    }
    return new Groups(
        first.isEmpty() ? "others" : first,
        first.isEmpty() ? others(b, members.size()) : a,
        second.isEmpty() ? "others" : second,
        second.isEmpty() ? others(a, members.size()) : b);
  }

  /** Keeps the usable members, or the pairs of which both are usable. */
  Groups keeping(IntPredicate usable, boolean paired) {
    if (!paired) {
      return new Groups(
          nameA,
          a.stream().filter(usable::test).toList(),
          nameB,
          b.stream().filter(usable::test).toList());
    }
    List<Integer> pairs =
        IntStream.range(0, a.size())
            .filter(i -> usable.test(a.get(i)) && usable.test(b.get(i)))
            .boxed()
            .toList();
    return new Groups(
        nameA, pairs.stream().map(a::get).toList(), nameB, pairs.stream().map(b::get).toList());
  }

  List<Integer> all() {
    return Stream.concat(a.stream(), b.stream()).toList();
  }

  private static List<Integer> matching(String text, Ensemble members, List<String> types) {
    List<String> names = members.names();
    NamePattern pattern = new NamePattern(text);
    List<Integer> found =
        IntStream.range(0, text.isEmpty() ? 0 : names.size())
            .filter(i -> pattern.matches(names.get(i)) || pattern.matches(types.get(i)))
            .boxed()
            .toList();
    // Names and types come first, and then the first label that has such a value.
    for (Table.Column label : members.labels()) {
      if (found.isEmpty() && !text.isEmpty() && label.isText()) {
        found =
            IntStream.range(0, names.size())
                .filter(i -> pattern.matches(label.text(i)))
                .boxed()
                .toList();
      }
    }
    if (found.isEmpty() && !text.isEmpty()) {
      throw new UndulaException(
          "No member has the name or type '"
              + text
              + "'."
              + Words.suggestion(text, types.stream().distinct().toList()));
    }
    return found;
  }

  private static List<Integer> others(List<Integer> taken, int size) {
    Set<Integer> known = Set.copyOf(taken);
    return IntStream.range(0, size).boxed().filter(i -> !known.contains(i)).toList();
  }
}
