package org.undula.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Samples;
import org.undula.data.Table;
import org.undula.data.TimeAxis;

/** What one pass found out about every member of an ensemble. It holds no TFR. */
public final class Survey {
  /** The name of the table with a row for each member. */
  public static final String MEMBERS = "members";

  private final List<String> names;
  private final List<Digest> digests;
  private final MemberTables tables;
  private final Job heard;

  Survey(Ensemble ensemble, List<Digest> digests, Job heard) {
    this.heard = heard;
    this.names = ensemble.names();
    this.digests = digests;
    this.tables = new MemberTables(ensemble, digests);
  }

  /**
   * Returns a row for each member: its name, traits and measures, why it failed if it did, and its
   * labels.
   */
  public Table members() {
    return tables.members();
  }

  /**
   * Returns {@link #members}, then the one row that sums up the study, then the members' own tables
   * joined under a column {@code member}.
   */
  public List<Table> tables() {
    return tables.all();
  }

  /** Returns whether the analysis of the member at a position failed. */
  public boolean failed(int index) {
    return !digests.get(index).error().isEmpty();
  }

  /**
   * Returns whether a member counts in what describes the group. One that failed does not, nor one
   * that a test found to have no rhythm.
   */
  public boolean counts(int index) {
    return !failed(index) && tables.isRhythmic(index);
  }

  /** Returns a member's read-outs. A member that failed has none. */
  public Optional<Readout> readout(int index) {
    return digests.get(index).readout();
  }

  /** Returns times that cover all members' read-outs, at the finest of their rates. */
  public Optional<TimeAxis> time() {
    List<TimeAxis> axes =
        digests.stream().flatMap(digest -> digest.readout().stream()).map(Readout::time).toList();
    if (axes.isEmpty()) {
      return Optional.empty();
    }
    double start = axes.stream().mapToDouble(TimeAxis::startSeconds).min().orElseThrow();
    double end =
        axes.stream().mapToDouble(axis -> axis.seconds(axis.size() - 1)).max().orElseThrow();
    double rate = axes.stream().mapToDouble(TimeAxis::rateHz).max().orElseThrow();
    return Optional.of(
        new TimeAxis(start, rate, Math.toIntExact(Math.round((end - start) * rate) + 1)));
  }

  /**
   * Returns one read-out of every member, as views on the common {@link #time} that bear the
   * members' names. A view is NaN where its member has no value.
   */
  public List<Channel> across(String column) {
    TimeAxis common = time().orElse(null);
    if (common == null) {
      return List.of();
    }
    return IntStream.range(0, names.size())
        .mapToObj(
            index -> {
              Channel values =
                  readout(index).flatMap(readout -> readout.column(column)).orElse(null);
              TimeAxis own = readout(index).map(Readout::time).orElse(common);
              return values != null && own.equals(common)
                  ? values.withName(names.get(index))
                  : Channel.wrap(
                      names.get(index),
                      values == null ? "" : values.unit(),
                      new Placed(values, own, common));
            })
        .toList();
  }

  /** Returns the read-outs that {@link #overTime} describes. */
  public List<String> described() {
    return digests.stream()
        .flatMap(digest -> digest.readout().stream())
        .flatMap(readout -> readout.described().stream())
        .distinct()
        .toList();
  }

  /**
   * Returns the group over time. Each {@linkplain #described described} read-out has three columns,
   * whose names end in {@code _median}, {@code _q25} and {@code _q75}. The last column, {@code
   * members}, counts the members that have a value.
   */
  public Optional<IndexSeries> overTime(Job job) {
    return time().map(common -> GroupQuartiles.of(this, common, job));
  }

  /** Passes on what the members said. */
  Survey tell(Job job) {
    heard.warnings().forEach(job::warn);
    heard.notes().forEach(job::note);
    return this;
  }

  /** Gives each of the common times the nearest of a member's values. */
  private record Placed(@Nullable Channel values, TimeAxis own, TimeAxis common)
      implements Samples {
    @Override
    public int size() {
      return common.size();
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      for (int i = 0; i < count; i++) {
        long at = Math.round(own.indexOf(common.seconds(from + i)));
        into[offset + i] =
            values == null || at < 0 || at >= own.size() ? Double.NaN : values.get((int) at);
      }
    }
  }
}
