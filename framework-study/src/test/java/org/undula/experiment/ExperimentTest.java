package org.undula.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.figure.Actogram;
import org.undula.figure.Panel;
import org.undula.pipeline.Pipeline;

class ExperimentTest {
  /** With two degrees of freedom, p is 1 - t / sqrt(2 + t^2), which is 0.05 here. */
  private static final double T2 = Math.sqrt(2 * 0.95 * 0.95 / (1 - 0.95 * 0.95));

  private static final double NONE = Double.NaN;

  private final List<Source> sources = new ArrayList<>();
  private final Job job = Job.create();
  private String measure = "amplitude";

  private void dish(String condition, String name, double... cells) {
    List<Table.Column> columns = new ArrayList<>();
    columns.add(
        Table.Column.ofText(
            "member", IntStream.range(0, cells.length).mapToObj(i -> "cell" + i).toList()));
    columns.add(Table.Column.ofNumbers(measure, cells));
    if (measure.equals("peak_time_s")) {
      columns.add(
          Table.Column.ofNumbers(
              "period_s", IntStream.range(0, cells.length).mapToDouble(i -> 24).toArray()));
    }
    add(condition, name, columns, cells.length);
  }

  private void add(String condition, String name, List<Table.Column> columns, int cells) {
    String file = "file" + sources.size();
    sources.add(
        new Source(
            file,
            file,
            Map.of("Condition", condition, "dish", name),
            new Observations(
                "cell",
                "",
                Table.of("members", columns),
                List.of(),
                IntStream.range(0, cells).boxed().toList(),
                Table.of("summary", List.of()),
                Optional.empty(),
                Optional.empty())));
  }

  /** Adds dishes of one cell each, named 0, 1 and so on. */
  private void dishes(String condition, double... values) {
    IntStream.range(0, values.length).forEach(i -> dish(condition, "" + i, values[i]));
  }

  private Result compare(String replicate, String control) {
    return Experiment.across(
        sources,
        Pipeline.parse("ridge"),
        Conditions.of(Map.of("by", "condition", "replicate", replicate, "control", control))
            .orElseThrow(),
        List.of(),
        job);
  }

  private static double[] row(Result result, String table, int row, String... columns) {
    return List.of(columns).stream()
        .mapToDouble(name -> result.table(table).column(name).number(row))
        .toArray();
  }

  private static double[] contrast(Result result) {
    return row(result, "contrasts", 0, "difference", "low", "high", "p", "n_a", "n_b");
  }

  private void assertWarned(String words) {
    assertTrue(job.warnings().toString().contains(words), job.warnings().toString());
  }

  @Test
  void unpairedDishesGetWelchsTestOfTheirMedians() {
    dish("vehicle", "a", 24.0, 24.1, 61, NONE);
    dish("vehicle", "b", 24.8, 25.0);
    dish("vehicle", "c", 23.8);
    dish("vehicle", "d", 24.4);
    dishes("drug", 25.2, 26.8, 25.9);
    // From SciPy's ttest_ind with equal_var=False.
    assertArrayEquals(
        new double[] {5 / 3.0, 0.0223626304, 3.3109707030, 0.0483649991, 4, 3},
        contrast(compare("", "")),
        1e-8);
  }

  @Test
  void moreCellsInADishDoNotMakeADifferenceSurer() {
    for (double value : new double[] {1, 2, 3}) {
      dish("a", "", Collections.nCopies(200, value).stream().mapToDouble(x -> x).toArray());
      dish("b", "", Collections.nCopies(200, value + 1).stream().mapToDouble(x -> x).toArray());
    }
    Result result = compare("", "");
    assertArrayEquals(
        new double[] {3, 2, 2 - T2 / Math.sqrt(3), 600},
        row(result, "groups", 0, "n", "mean", "low", "members"),
        1e-9);
    assertTrue(contrast(result)[3] > 0.28);
  }

  @Test
  void replicatesInBothConditionsArePairedByNameAndTheRestLeftOut() {
    dishes("before", 10, 20, 30, 99);
    dish("after", "2", 33);
    dish("after", "0", 11);
    dish("after", "1", 22);
    double t = 2 * Math.sqrt(3);
    assertArrayEquals(
        new double[] {
          2, 2 - T2 / Math.sqrt(3), 2 + T2 / Math.sqrt(3), 1 - t / Math.sqrt(2 + t * t), 3, 3
        },
        contrast(compare("dish", "")),
        1e-9);
    assertWarned("only one of them: 3.");
  }

  @Test
  void theFilesOfOneDishAreOneReplicate() {
    dish("a", "x", 1, 2);
    dish("a", "x", 9);
    dish("a", "y", 4);
    assertArrayEquals(
        new double[] {2, 3}, row(compare("dish", ""), "groups", 0, "n", "mean"), 1e-12);
  }

  @Test
  void membersOfDifferentFilesAreNeverPaired() {
    dish("a", "", 1, 2, 3);
    dish("b", "", 2, 3, 5);
    assertEquals("Welch's t test", compare("member", "").table("contrasts").column("test").text(0));
    assertWarned("Each member counts as a replicate");
  }

  @Test
  void oneReplicateIsDescribedAndNotTested() {
    dish("a", "", 1, 2, 3);
    dish("b", "", 11, 12, 13);
    Result result = compare("", "");
    assertArrayEquals(new double[] {10, NONE, NONE, NONE, 1, 1}, contrast(result));
    assertArrayEquals(new double[] {2, NONE}, row(result, "groups", 0, "mean", "low"));
    assertTrue(
        result.get(Experiment.class).toString().contains("2 in a and 12 in b; that is not tested"));
  }

  @Test
  void eachConditionIsComparedWithTheControlUnderHolmsCorrection() {
    dishes("low", 11, 22, 33);
    dishes("none", 10, 20, 30);
    dishes("high", 19, 30, 41);
    Result result = compare("dish", "None");
    assertEquals("none", result.table("contrasts").column("a").text(1));
    double weak = 1 - Math.sqrt(12.0 / 14);
    double strong = 1 - Math.sqrt(300.0 / 302);
    assertArrayEquals(
        new double[] {weak, 2 * strong}, result.table("contrasts").column("p").toArray(), 1e-9);
    assertTrue(
        result
            .get(Experiment.class)
            .toString()
            .contains("The amplitude is 10 higher in high than in none"));
    assertArrayEquals(
        new double[] {0.06, NONE, 0.03, 0.06},
        Difference.holm(new double[] {0.04, NONE, 0.01, 0.03}),
        1e-12);
  }

  @Test
  void peaksRoundMidnightAreComparedOnTheCircle() {
    measure = "peak_time_s";
    dish("a", "0", 21, 23);
    dish("a", "1", 22, 0);
    dish("a", "2", 23, 1);
    dishes("b", 1, 2, 3);
    Result result = compare("", "");
    double step = Math.PI / 12;
    double error = Math.sin(step) / ((1 + 2 * Math.cos(step)) / 3) / step / Math.sqrt(3);
    assertArrayEquals(
        new double[] {23, 23 + T2 * error}, row(result, "groups", 0, "mean", "high"), 1e-9);
    // Student's t with four degrees of freedom.
    assertArrayEquals(
        new double[] {3, 3 - 2.776445105 * Math.sqrt(2) * error},
        row(result, "contrasts", 0, "difference", "low"),
        1e-8);
  }

  @Test
  void aSteadyShiftShowsInPairsWhateverTheirOwnPeaks() {
    measure = "peak_time_s";
    dishes("a", 1, 9, 17);
    dishes("b", 22.9, 7, 15.1);
    double[] paired = contrast(compare("dish", ""));
    assertEquals(-2, paired[0], 1e-9);
    assertTrue(paired[3] < 0.001);
    assertEquals(NONE, contrast(compare("", ""))[3]);
  }

  @Test
  void aPeakJustBeforeTheStartIsWrappedByItsOwnPeriod() {
    assertEquals(1, new Circle(new double[] {27, 3}, new double[] {28, 20}).mean, 1e-9);
    assertEquals(-2, Circle.change(1, 24, 27, 28), 1e-12);
  }

  @Test
  void cellsThatCannotTellAreNoPartOfTheRhythmicShare() {
    measure = "rhythmic";
    for (int dish = 0; dish < 3; dish++) {
      dish("a", "", 1, 1, 1, 1, NONE);
      dish("b", "", 0, 0, 0, 0, NONE, NONE);
    }
    Result result = compare("", "");
    // Four of four stand for a share of 0.9, with the variance 0.9 * 0.1 / 4.
    assertArrayEquals(
        new double[] {1, 1 - T2 * 0.15 / Math.sqrt(3), 1},
        row(result, "groups", 0, "mean", "low", "high"),
        1e-9);
    assertEquals(-1, contrast(result)[0]);
    assertTrue(contrast(result)[3] < 0.01);
  }

  @Test
  void animalsThatSayYesOrNoGetExactTests() {
    measure = "rhythmic";
    dishes("a", IntStream.range(0, 80).mapToDouble(i -> i < 48 ? 1 : 0).toArray());
    dishes(
        "b",
        IntStream.range(0, 70).mapToDouble(i -> (i < 56 && i > 0) || i == 69 ? 1 : 0).toArray());
    // The p is that of SciPy's fisher_exact.
    assertArrayEquals(
        new double[] {0.2, 0.0524, 0.3339, 0.01252, 80, 70}, contrast(compare("", "")), 5e-5);
    // Nine pairs go up and one goes down.
    assertEquals(2 * 11 / 1024.0, contrast(compare("dish", ""))[3], 1e-12);
  }

  @Test
  void replicatesThatDoNotVaryAreNotTested() {
    dishes("a", 0.1, 0.1, 0.1);
    dishes("b", 0.3, 0.3, 0.3);
    assertEquals(NONE, contrast(compare("", ""))[3]);
    assertEquals(NONE, contrast(compare("dish", ""))[3]);
  }

  @Test
  void columnsAreSpelledAsWordsWithoutTheirUnits() {
    assertEquals(
        List.of(
            "damping", "time walking", "cadence", "rate of beats", "frozen share", "median pulse"),
        List.of(
                "damping_per_s",
                "walking_s",
                "cadence_per_min",
                "beats_per_min",
                "frozen_percent",
                "pulse_per_min_median")
            .stream()
            .map(Measure::words)
            .toList());
  }

  @Test
  void doubtfulLabelsAreNamed() {
    dishes("Drug", 1, 2);
    dish("drug", "0", 3);
    dish("drug", "1.0", 4);
    dish("", "", 5);
    compare("dish", "");
    assertWarned("'1' and '1.0' count as different");
    assertWarned("'Drug' and 'drug' count as different");
    assertWarned("for want of a label, in whole or in part: file4");
    assertTrue(
        assertThrows(UndulaException.class, () -> compare("dihs", ""))
            .getMessage()
            .contains("'dish'?"));
    assertTrue(
        assertThrows(UndulaException.class, () -> compare("", "mock"))
            .getMessage()
            .contains("Drug, drug"));
  }

  @Test
  void eachRowOfAnActogramHoldsItsDayAndTheNext() {
    Panel panel =
        Actogram.of(
            "", new TimeAxis(2, 1, 7), Channel.of("", "", new double[] {1, 2, 3, 4, 5, 6, 7}), 4);
    assertEquals(3, panel.channels().size());
    assertArrayEquals(
        new double[] {NONE, NONE, 1, 2, 3, 4, 5, 6}, panel.channels().get(0).toArray());
    assertArrayEquals(
        new double[] {3, 4, 5, 6, 7, NONE, NONE, NONE}, panel.channels().get(1).toArray());
  }

  private void cellsWith(String condition, String[] names, double[]... cells) {
    for (double[] cell : cells) {
      List<Table.Column> columns =
          new ArrayList<>(List.of(Table.Column.ofText("member", List.of("cell"))));
      IntStream.range(0, names.length)
          .forEach(i -> columns.add(Table.Column.ofNumbers(names[i], new double[] {cell[i]})));
      add(condition, "", columns, 1);
    }
  }

  private String sentences() {
    return compare("", "").get(Experiment.class).toString();
  }

  @Test
  void aLaterPeakThatTheLongerPeriodExplainsIsNotCalledAShift() {
    String[] names = {"period_s", "peak_time_s"};
    cellsWith("a", names, new double[] {23.9, 22.9}, new double[] {24.1, 23.1});
    cellsWith("b", names, new double[] {29.9, 28.4}, new double[] {30.1, 28.6});
    String told = sentences();
    assertTrue(told.contains("peak time is 5.5"), told);
    assertTrue(
        told.matches(".*one cycle before, the peak in b would be 0\\.50* s earlier.*"), told);
  }

  @Test
  void aConditionWithoutARhythmIsNotSaidToLackReplicates() {
    String[] names = {"period_s", "rhythmic"};
    cellsWith("wild", names, new double[] {24, 1}, new double[] {25, 1});
    cellsWith("mutant", names, new double[] {NONE, 0}, new double[] {NONE, 0});
    String told = sentences();
    assertTrue(told.contains("not tested, since no rhythm was found in mutant."), told);
  }

  @Test
  void dishesThatArePairedOnlyByTheirNumbersGetAWarning() {
    dishes("a", 1, 2, 3);
    dishes("b", 2, 4, 5);
    compare("", "");
    assertEquals(List.of(), job.warnings());
    compare("dish", "");
    assertWarned("merely numbered alike");
  }
}
