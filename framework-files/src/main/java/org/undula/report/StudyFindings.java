package org.undula.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.Members;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.kind.Account;
import org.undula.operator.Operator;

/** The sentences on a study, from its table of members. */
final class StudyFindings {
  private static final int MOST_MEASURES = 3;

  /** So few members are more likely different things than a sample of one kind. */
  private static final int MOST_NAMED = 3;

  private final Table table;
  private final String noun;
  private final Account account;

  /** The rows of the members whose analysis succeeded. */
  private final int[] analysed;

  private StudyFindings(Table table, String noun, Account account) {
    this.table = table;
    this.noun = noun;
    this.account = account;
    this.analysed =
        IntStream.range(0, table.rows())
            .filter(row -> column("error").map(error -> error.text(row).isEmpty()).orElse(true))
            .toArray();
  }

  static void describe(Account account) {
    Result run = account.run();
    account
        .output(Members.class)
        .ifPresent(members -> new StudyFindings(run.table("members"), noun(run), account).tell());
  }

  /** Returns what the members of a study are called. */
  static String noun(Result run) {
    Members members = run.get(Members.class);
    boolean channels =
        run.find(Signal.class).filter(signal -> signal.names().equals(members.names())).isPresent();
    return channels && members.noun().equals(Operator.MEMBER) ? "channel" : members.noun();
  }

  private void tell() {
    column("rhythmic").ifPresentOrElse(this::tellVerdicts, this::tellMeasures);
    int failed = table.rows() - analysed.length;
    if (failed > 0) {
      account.result(Plain.count(failed, noun) + " could not be analysed.");
    }
  }

  private void tellVerdicts(Table.Column rhythmic) {
    int[] yes = Arrays.stream(analysed).filter(row -> rhythmic.number(row) == 1).toArray();
    int[] open =
        Arrays.stream(analysed).filter(row -> Double.isNaN(rhythmic.number(row))).toArray();
    int no = analysed.length - yes.length - open.length;
    String all = Plain.count(table.rows(), noun);
    account.measure("members");
    account.measure("members_rhythmic");
    if (table.rows() == 1 && column("verdict").isPresent()) {
      account.result("Does it oscillate? " + Plain.sentence(table.column("verdict").text(0)));
    } else if (yes.length == 0) {
      account.result(
          no == 0
              ? "It cannot be told whether any of the " + all + " oscillates."
              : open.length == 0
                  ? "No rhythm was found in any of the " + all + "."
                  : "None of the " + all + " was shown to oscillate.");
    }
    if (yes.length > 0) {
      String verb = yes.length == 1 ? " oscillates" : " oscillate";
      account.result(
          (table.rows() == 1 ? "It" : Plain.number(yes.length) + " of " + all)
              + verb
              + pace(yes).map(pace -> ", with a " + pace).orElse("")
              + ".");
      amplitude(yes).ifPresent(account::result);
    }
    if (table.rows() > 1 && open.length > 0 && open.length < analysed.length) {
      account.result(
          "In "
              + Plain.count(open.length, noun)
              + " the record cannot tell"
              + (no > 0 ? ", and in " + no + " no rhythm was found." : "."));
    }
    if (table.rows() > 1 && open.length > 0) {
      column("verdict").ifPresent(verdict -> account.caution(whyOpen(verdict, open)));
    }
  }

  private String whyOpen(Table.Column verdict, int[] open) {
    List<Integer> commonest =
        Arrays.stream(open)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> Messages.kind(verdict.text(row)), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .reduce((one, other) -> other.size() > one.size() ? other : one)
            .orElseThrow();
    int first = commonest.get(0);
    return "\"Cannot tell\" is not \"no rhythm\". The reason for "
        + name(first)
        + (commonest.size() > 1 ? " and " + (commonest.size() - 1) + " more like it" : "")
        + " is that "
        + verdict.text(first).replaceFirst("^cannot tell: ", "")
        + ". The table of members has each one's verdict.";
  }

  private void tellMeasures() {
    Map<String, Long> types =
        column("type").stream()
            .flatMap(type -> Arrays.stream(analysed).mapToObj(type::text))
            .filter(type -> !type.isEmpty())
            .collect(Collectors.groupingBy(type -> type, TreeMap::new, Collectors.counting()));
    account.result(
        Plain.count(analysed.length, noun)
            + (analysed.length == 1 ? " was" : " were")
            + " analysed"
            + (types.size() < 2
                ? ""
                : ": "
                    + Plain.list(
                        types.entrySet().stream()
                            .map(type -> type.getValue() + " of type " + type.getKey())
                            .toList()))
            + ".");
    List<Table.Column> measures =
        table.columns().stream()
            .filter(column -> !column.isText() && isMeasure(column.name()))
            .toList();
    List<Table.Column> rates =
        measures.stream().filter(column -> column.name().matches(".*_per_min(_median)?")).toList();
    if (rates.isEmpty() && pace(analysed).isPresent()) {
      if (analysed.length > MOST_NAMED) {
        account.result("Their ridges have a " + pace(analysed).orElseThrow() + ".");
        amplitude(analysed).ifPresent(account::result);
      }
      for (int row : analysed.length > MOST_NAMED ? new int[0] : analysed) {
        pace(new int[] {row})
            .ifPresent(
                pace ->
                    account.result("The ridge of " + name(row) + " has a median " + pace + "."));
      }
      account.caution(
          "A ridge is drawn through noise too, and no step tested which "
              + noun
              + "s oscillate. The step rhythms does.");
      return;
    }
    List<Table.Column> main =
        (rates.isEmpty() ? measures : rates).stream().limit(MOST_MEASURES).toList();
    main.forEach(column -> account.measure(medianOf(column)));
    if (main.isEmpty()) {
      return;
    }
    if (analysed.length > MOST_NAMED) {
      account.result("The medians over them are: " + listed(main, analysed) + ".");
      return;
    }
    for (int row : analysed) {
      account.result("For " + name(row) + ": " + listed(main, new int[] {row}) + ".");
    }
  }

  private String listed(List<Table.Column> measures, int[] rows) {
    return measures.stream()
        .map(ShownColumn::of)
        .map(
            one ->
                words(one, measures.size())
                    + " "
                    + Plain.median(values(one.column(), rows), one.sourceUnit()))
        .collect(Collectors.joining("; "));
  }

  /** A lone ridge's rate goes by the title that its step was given, such as "Pulse rate". */
  private String words(ShownColumn measure, int among) {
    List<StepRecord> steps = account.run().steps();
    String title = steps.get(steps.size() - 1).step().settings().getOrDefault("title", "");
    return among == 1 && !title.isBlank() && measure.column().name().matches("mode\\d+_.*_median")
        ? "median " + title.toLowerCase(Locale.ROOT)
        : measure.words();
  }

  /** The study's own row has a median of each measure, and none of a trait or a label. */
  private boolean isMeasure(String name) {
    return account.run().table("study").columns().stream()
        .anyMatch(column -> column.name().equals("median_" + name));
  }

  private static String medianOf(Table.Column column) {
    return "median_" + column.name();
  }

  private Optional<String> pace(int[] rows) {
    return column("period_s")
        .map(period -> Arrays.stream(values(period, rows)).map(seconds -> 1 / seconds).toArray())
        .filter(hz -> Arrays.stream(hz).anyMatch(Double::isFinite))
        .map(
            hz -> {
              String pace = Plain.pace(hz);
              account.measure(
                  pace.startsWith("period") ? "median_period_s" : "median_frequency_hz");
              return (rows.length == 1 ? "" : "median ") + pace;
            });
  }

  private Optional<String> amplitude(int[] rows) {
    return column("amplitude")
        .filter(amplitude -> !Double.isNaN(account.measure(medianOf(amplitude))))
        .map(
            amplitude ->
                (rows.length == 1 ? "Its amplitude is " : "Their median amplitude is ")
                    + Plain.median(values(amplitude, rows), amplitude.unit())
                    + ".");
  }

  private String name(int row) {
    return table.columns().get(0).text(row);
  }

  private static double[] values(Table.Column column, int[] rows) {
    return Arrays.stream(rows).mapToDouble(column::number).toArray();
  }

  private Optional<Table.Column> column(String name) {
    return table.columns().stream().filter(column -> column.name().equals(name)).findFirst();
  }
}
