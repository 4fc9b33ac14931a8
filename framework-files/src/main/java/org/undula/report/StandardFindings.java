package org.undula.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Members;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Quantity;
import org.undula.data.RhythmTest;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.kind.Account;

/** The sentences on Undula's own types of data, where no step has words of its own. */
final class StandardFindings {
  private static final int MOST_NAMED = 4;
  private static final int MOST_VALUES = 1 << 18;
  private static final long MOST_CELLS = 2_000_000;

  private final Selection selection;
  private final List<StepRecord> silent;
  private final Account account;

  /**
   * Prepares the sentences.
   *
   * @param silent the steps after the last one that stated a result
   */
  StandardFindings(Selection selection, List<StepRecord> silent, Account account) {
    this.selection = selection;
    // What a step gave on each member is the study's to tell.
    this.silent =
        silent.stream()
            .filter(step -> step.outputs().stream().noneMatch(Members.class::isInstance))
            .toList();
    this.account = account;
  }

  /**
   * States the results, those of the later kinds of step first.
   *
   * @param alone whether nothing has been said so far
   */
  void tell(boolean alone) {
    Optional<Episodes> episodes = untold(Episodes.class);
    Optional<IndexSeries> index = untold(IndexSeries.class).filter(any -> episodes.isEmpty());
    Optional<Ridges> ridges = untold(Ridges.class);
    Optional<RhythmTest> test = untold(RhythmTest.class);
    Optional<Table> row = untold(Table.class).filter(one -> one.rows() == 1 && !one.isListing());
    // The measures of a fitted rhythm say more than the sizes of its parts.
    Optional<Components> components =
        untold(Components.class)
            .filter(any -> test.isEmpty() || row.isEmpty() || ridges.isPresent());
    test.ifPresent(
        found -> account.result("Does it oscillate? " + Plain.sentence(found.verdict())));
    episodes.ifPresent(this::episodes);
    index.ifPresent(this::index);
    components.ifPresent(this::components);
    ridges.filter(found -> test.isEmpty() || !found.isEmpty()).ifPresent(this::ridges);
    if (episodes.isPresent() || index.isPresent() || components.isPresent() || ridges.isPresent()) {
      return;
    }
    row.ifPresent(this::row);
    Optional<Tfr> tfr = untold(Tfr.class).or(() -> selection.main(Tfr.class).filter(any -> alone));
    tfr.ifPresent(this::tfr);
    if (alone && row.isEmpty() && tfr.isEmpty()) {
      selection.main(Signal.class).ifPresent(this::signal);
    }
  }

  private <T extends Data> Optional<T> untold(Class<T> type) {
    boolean made =
        silent.stream()
            .flatMap(step -> step.outputs().stream())
            .anyMatch(data -> type.isInstance(data) && !selection.isTruth(data));
    return selection.main(type).filter(any -> made);
  }

  private void episodes(Episodes episodes) {
    account.measure("episodes");
    double total = account.measure("episodes_total_s");
    if (episodes.size() == 0) {
      account.result("No episode of " + episodes.label() + " was found.");
      return;
    }
    double[] lengths =
        IntStream.range(0, episodes.size())
            .mapToDouble(i -> episodes.endSeconds(i) - episodes.startSeconds(i))
            .toArray();
    account.result(
        Plain.count(episodes.size(), "episode")
            + " of "
            + episodes.label()
            + (episodes.size() == 1 ? " lasts " : " last ")
            + Plain.value(total, "s")
            + (episodes.size() == 1 ? "" : " in all")
            + selection
                .signalBehind(episodes)
                .map(signal -> total / signal.time().durationSeconds())
                .map(share -> ", which is " + Plain.percent(share) + " of the recording")
                .orElse("")
            + (episodes.size() == 1
                ? "."
                : ". Their median length is " + Plain.median(lengths, "s") + "."));
  }

  private void index(IndexSeries index) {
    List<String> own =
        silent.stream()
            .flatMap(step -> step.outputs().stream())
            .flatMap(
                data -> data instanceof IndexSeries made ? made.names().stream() : Stream.empty())
            .toList();
    for (Channel channel :
        index.channels().stream()
            .filter(channel -> own.contains(channel.name()))
            .limit(MOST_NAMED)
            .toList()) {
      // The median of an angle depends on where the circle is cut.
      if (channel.unit().equals("rad")) {
        continue;
      }
      account.measure(channel.name() + "_median");
      double[] values = sample(channel);
      double known =
          Arrays.stream(values).filter(Double::isFinite).count() / (double) values.length;
      account.result(
          Plain.sentence(
              channel.label()
                  + (known == 0
                      ? " has no value at any time"
                      : " has a median of " + Plain.median(values, channel.unit()))
                  + (known > 0 && known < 0.9
                      ? ", in the " + Plain.percent(known) + " of the time that has a value"
                      : "")));
    }
  }

  private void components(Components parts) {
    List<String> names = parts.names();
    double[] variances =
        names.stream().mapToDouble(name -> Math.pow(account.measure(name + "_sd"), 2)).toArray();
    double total = Arrays.stream(variances).filter(Double::isFinite).sum();
    int largest =
        IntStream.range(0, names.size())
            .reduce((one, other) -> variances[other] > variances[one] ? other : one)
            .orElse(0);
    account.result(
        "The signal is split into "
            + Plain.list(names)
            + "."
            + (total > 0 && names.size() > 1
                ? " The largest is "
                    + names.get(largest)
                    + ", with "
                    + Plain.percent(variances[largest] / total)
                    + " of their summed variance."
                : ""));
  }

  private void ridges(Ridges ridges) {
    List<List<Ridge>> modes = ridges.modes();
    if (modes.isEmpty()) {
      account.result("No rhythm was found.");
    } else if (modes.size() > MOST_NAMED) {
      account.result("There are " + modes.size() + " ridges, of which these are the lowest.");
    }
    for (int i = 0; i < Math.min(MOST_NAMED, modes.size()); i++) {
      mode(modes.size() == 1 ? "The ridge" : "Ridge " + (i + 1), modes.get(i));
    }
  }

  /** Where a ridge is doubtful it follows noise, so those times stay out of its median. */
  private void mode(String name, List<Ridge> harmonics) {
    Ridge ridge = harmonics.get(0);
    account.measure(ridge.name() + "_median_hz");
    double[] hz = sample(ridge.frequency());
    Optional<double[]> confidence = ridge.confidence().map(StandardFindings::sample);
    int[] present = IntStream.range(0, hz.length).filter(i -> Double.isFinite(hz[i])).toArray();
    int[] sure =
        Arrays.stream(present)
            .filter(i -> confidence.map(values -> values[i] >= Ridge.DOUBTFUL).orElse(true))
            .toArray();
    if (present.length == 0) {
      account.result(name + " has no value at any time.");
      return;
    }
    double share = sure.length / (double) hz.length;
    String pace =
        Plain.pace(
            Arrays.stream(sure.length == 0 ? present : sure).mapToDouble(i -> hz[i]).toArray());
    if (sure.length == 0) {
      account.result(
          name + " never stands clear of the noise, so its median " + pace + " may mean nothing.");
      return;
    }
    String rest =
        " a median "
            + pace
            + (harmonics.size() > 1
                ? ". In all, " + harmonics.size() + " harmonics were followed."
                : ".");
    account.result(
        confidence.isEmpty()
            ? name + " has" + rest
            : name
                + " stands clear of the noise "
                + (share == 1
                    ? "throughout, and has"
                    : (share < 0.5 ? "only " : "")
                        + Plain.percent(share)
                        + " of the time. There it has")
                + rest);
  }

  private void row(Table table) {
    account.result(
        "The table "
            + table.name()
            + " gives: "
            + String.join(
                "; ",
                table.columns().stream()
                    .filter(column -> !column.name().matches(".*_(low|high)(_s|_per_s)?"))
                    .limit(MOST_NAMED)
                    .map(column -> withInterval(table, column))
                    .toList())
            + ".");
  }

  /** The columns period_low_s and period_high_s hold the interval of period_s. */
  private static String withInterval(Table table, Table.Column column) {
    ShownColumn shown = ShownColumn.of(column);
    double[] ends =
        table.columns().stream()
            .filter(end -> !end.isText() && !end.name().equals(column.name()))
            .filter(
                end ->
                    end.name()
                        .replaceFirst("_(low|high)(?=(_s|_per_s)?$)", "")
                        .equals(column.name()))
            .mapToDouble(end -> end.number(0))
            .sorted()
            .toArray();
    return shown.words()
        + " "
        + (ends.length == 2 && !column.isText()
            ? Plain.within(column.number(0), ends[0], ends[1], shown.sourceUnit(), "interval")
            : shown.withUnit(0));
  }

  private void tfr(Tfr tfr) {
    double low = tfr.frequency().minHz();
    double high = tfr.frequency().maxHz();
    account.result(
        "The figure shows \""
            + tfr.name()
            + "\" for "
            + Plain.band(low, high)
            + ", over "
            + Plain.value(tfr.time().durationSeconds(), "s")
            + ".");
    boolean strength = tfr.quantity() == Quantity.AMPLITUDE || tfr.quantity() == Quantity.POWER;
    if (!strength || !tfr.isInMemory() || tfr.bins() < 3) {
      return;
    }
    double[] sums = new double[tfr.bins()];
    int stride = (int) ((long) tfr.frames() * tfr.bins() / MOST_CELLS + 1);
    for (int frame = 0; frame < tfr.frames(); frame += stride) {
      for (int bin = 0; bin < sums.length; bin++) {
        double value = tfr.value(frame, bin);
        if (!Double.isNaN(value)) {
          sums[bin] += tfr.quantity() == Quantity.POWER ? value : value * value;
        }
      }
    }
    int peak =
        IntStream.range(0, sums.length).reduce((a, b) -> sums[b] > sums[a] ? b : a).orElseThrow();
    if (sums[peak] == 0) {
      account.result("It is empty throughout.");
    } else if (peak == 0 || peak == sums.length - 1) {
      account.result(
          peak == 0
              ? "On average it is strongest at the slow end, as with an offset or a trend."
              : "On average it is strongest at the fast end, so there may be more beyond it.");
    } else {
      account.result(
          "On average it is strongest at a " + Plain.pace(tfr.frequency().hz(peak)) + ".");
      if (tfr.layer(Tfr.SIGNIFICANT).isEmpty()) {
        account.caution(
            "Noise has a strongest frequency too, and this one was not tested. The step rhythms tests it.");
      }
    }
  }

  private void signal(Signal signal) {
    account.result(
        "The signal has "
            + Plain.count(signal.channels().size(), "channel")
            + " ("
            + Plain.list(signal.names())
            + ") and lasts "
            + Plain.value(signal.time().durationSeconds(), "s")
            + ", sampled "
            + Plain.sampling(signal.rateHz())
            + ".");
  }

  /** Returns the values, or an even selection of very many. */
  private static double[] sample(Channel channel) {
    int stride = (channel.size() - 1) / MOST_VALUES + 1;
    return stride == 1
        ? channel.toArray()
        : IntStream.rangeClosed(0, (channel.size() - 1) / stride)
            .mapToDouble(i -> channel.get(i * stride))
            .toArray();
  }
}
