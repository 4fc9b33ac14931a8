package org.undula.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.Result;
import org.undula.data.Episodes;
import org.undula.data.RhythmTest;
import org.undula.data.Ridges;
import org.undula.data.Table;
import org.undula.store.Summary;

/**
 * What is remembered of one member once its TFR is gone.
 *
 * @param measures its row in the table of members, each a {@code Double} or a {@code String}
 * @param tables its episodes and its tables of several rows
 * @param error why it failed, or ""
 */
record Digest(
    Map<String, Object> measures,
    Optional<Readout> readout,
    Optional<RhythmTest> test,
    List<Table> tables,
    List<String> warnings,
    String error,
    Optional<Result> kept) {
  static Digest ofFailure(String reason) {
    return new Digest(
        Map.of(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        List.of(),
        reason,
        Optional.empty());
  }

  static Digest of(Result member, boolean keep) {
    Optional<Readout> readout = Readout.of(member);
    Map<String, Object> measures = new LinkedHashMap<>();
    if (member.find(Ridges.class).isPresent()) {
      Readout ridge = readout.orElseThrow();
      double[] hz = ridge.column(Readout.FREQUENCY).orElseThrow().quantiles(0.25, 0.5, 0.75);
      measures.put(Readout.PERIOD, 1 / hz[1]);
      measures.put("period_iqr_s", 1 / hz[0] - 1 / hz[2]);
      measures.put(Readout.FREQUENCY, hz[1]);
      for (String name : List.of(Readout.AMPLITUDE, Readout.POWER, Readout.CONFIDENCE)) {
        ridge.column(name).ifPresent(column -> measures.put(name, column.median()));
      }
    }
    Summary.of(member).forEach(measures::putIfAbsent);
    measures.remove("sample_rate_hz");
    List<Table> tables = new ArrayList<>();
    member.find(Episodes.class).ifPresent(episodes -> tables.add(episodes.table()));
    Summary.tables(member).stream().filter(table -> table.rows() > 1).forEach(tables::add);
    return new Digest(
        measures,
        readout,
        member.find(RhythmTest.class),
        tables,
        member.warnings(),
        "",
        keep ? Optional.of(member) : Optional.empty());
  }
}
