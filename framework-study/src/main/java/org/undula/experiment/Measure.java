package org.undula.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.data.Table;
import org.undula.experiment.Arrangement.Member;
import org.undula.study.Readout;

/**
 * A column that can be compared.
 *
 * @param ofMembers whether each member has a value, and not just each recording's summary
 */
record Measure(String name, String unit, boolean ofMembers) {
  static final String RHYTHMIC = "rhythmic";

  /** These describe the record or the test, or are a median of angles. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(median_)?(recording_s|sample_rate_hz|members(_failed)?|(rhythm_|smallest_)?[pq]|mode|start_s|end_s|order_chance_median|.*_(low|high)(_s|_per_s)?)"
              + "|.*_rad_(.*_)?median|median_(.*_)?(rad|direction_deg)");

  private static final Map<String, String> WORDS =
      Map.of(
          RHYTHMIC,
          "rhythmic share",
          "order_median",
          "synchrony",
          "frozen_s",
          "time frozen",
          "episodes_total_s",
          "time in episodes");

  /** Returns the measures of the members, and then those of the summaries. */
  static List<Measure> in(Arrangement arrangement, Job job) {
    Map<String, List<Table.Column>> columns = new LinkedHashMap<>();
    arrangement.sources.stream()
        .flatMap(source -> source.measured().stream())
        .forEach(own -> columns.computeIfAbsent(own.name(), any -> new ArrayList<>()).add(own));
    Set<String> ofMembers = Set.copyOf(columns.keySet());
    if (keepsRecordingsWhole(arrangement)) {
      arrangement.sources.stream()
          .flatMap(source -> source.seen.summary().columns().stream())
          .filter(own -> !ofMembers.contains(own.name()))
          .forEach(own -> columns.computeIfAbsent(own.name(), any -> new ArrayList<>()).add(own));
    }
    List<Measure> measures = new ArrayList<>();
    columns.forEach(
        (name, all) -> {
          List<String> units =
              all.stream()
                  .map(Table.Column::unit)
                  .filter(unit -> !unit.isEmpty())
                  .distinct()
                  .toList();
          if (units.size() > 1) {
            job.warn(
                name
                    + " is not compared, because the files state it in different units: "
                    + Arrangement.listing(units)
                    + ". Convert them to one.");
          } else if (!BOOKKEEPING.matcher(name).matches()
              || arrangement.asked.measures().stream().anyMatch(name::equalsIgnoreCase)) {
            measures.add(
                new Measure(
                    name, units.isEmpty() ? unitIn(name) : units.get(0), ofMembers.contains(name)));
          }
        });
    return measures;
  }

  /** A summary describes all of a recording's members, so they must be of one replicate. */
  private static boolean keepsRecordingsWhole(Arrangement arrangement) {
    return arrangement.conditions.stream()
        .flatMap(condition -> condition.replicates().stream())
        .flatMap(
            replicate ->
                replicate.members().stream()
                    .collect(Collectors.groupingBy(Member::source, Collectors.counting()))
                    .entrySet()
                    .stream())
        .allMatch(count -> count.getValue() == count.getKey().seen.order().size());
  }

  private static String unitIn(String name) {
    return Stream.of(
            Map.entry("_per_s", "1/s"),
            Map.entry("_per_min", "1/min"),
            Map.entry("_s", "s"),
            Map.entry("_hz", "Hz"),
            Map.entry("_percent", "%"),
            Map.entry("_rad", "rad"),
            Map.entry("_deg", "°"))
        .filter(ending -> name.endsWith(ending.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /** Returns a column's name as words, without its unit. */
  static String words(String name) {
    return WORDS.getOrDefault(
        name,
        name.replaceFirst("^(.*)_median$", "median_$1")
            .replaceFirst("^([a-z]+ing)_s$", "time_$1")
            .replaceFirst("([a-z]+s)_per_min$", "rate_of_$1")
            .replaceFirst("_percent$", "_share")
            .replaceFirst("(?<=.)_(per_s|per_min|s|hz|rad|deg)$", "")
            .replace('_', ' '));
  }

  String words() {
    return words(name);
  }

  /** Returns whether each member has 1 or 0, so that the mean is a share. */
  boolean isYesOrNo() {
    return name.equals(RHYTHMIC);
  }

  boolean isCircular() {
    return name.matches("peak_time_s|(.*_)?(phase_rad|direction_deg)");
  }

  double value(Member member) {
    return cell(name, member);
  }

  /** Returns the length of the circle that a member's value lies on. */
  double cycle(Member member) {
    return name.endsWith("_s")
        ? cell(Readout.PERIOD, member)
        : name.endsWith("_rad") ? 2 * Math.PI : 360;
  }

  private double cell(String column, Member member) {
    Optional<Table.Column> found =
        ofMembers ? member.source().measured(column) : member.source().summed(column);
    return found.map(cells -> cells.number(ofMembers ? member.row() : 0)).orElse(Double.NaN);
  }
}
