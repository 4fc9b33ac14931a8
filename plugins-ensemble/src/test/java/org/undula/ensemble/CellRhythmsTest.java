package org.undula.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.testkit.RealData;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class CellRhythmsTest {
  private static final double HOUR = 3600;

  @Test
  void cellsWithoutARhythmAreLeftOutOfTheSynchrony() {
    // Half of the rhythmic cells lag by a quarter of a turn, which gives the order 1 / sqrt(2).
    Signal cells =
        Signal.of(
            1 / HOUR,
            IntStream.range(0, 20)
                .mapToObj(
                    cell ->
                        TestSignals.withNoise(
                                TestSignals.sampled(
                                    1 / HOUR,
                                    240 * HOUR,
                                    t ->
                                        20 * Math.exp(-t / (80 * HOUR))
                                            + (cell < 16
                                                ? Math.cos(
                                                    2 * Math.PI * t / (24 * HOUR)
                                                        + cell % 2 * Math.PI / 2)
                                                : 0)),
                                0.3,
                                cell)
                            .only()
                            .withName("cell" + cell))
                .toList());
    Result result = TestUndula.run("cell-rhythms", cells);
    Table members = result.table("members");
    for (int cell = 0; cell < 20; cell++) {
      assertEquals(
          cell < 16,
          members.column("rhythmic").number(cell) == 1,
          members.column("verdict").text(cell));
      assertEquals(
          cell < 16 ? 24 : Double.NaN, members.column("period_s").number(cell) / HOUR, 0.3);
    }
    assertEquals(Math.sqrt(0.5), result.index().channel("order").get(120), 0.03);
    assertEquals(Math.sqrt(0.5), result.index().channel("order").get(0), 0.15);
    assertEquals(Math.PI / 4, result.index().channel("mean_phase_rad").get(120), 0.05);
  }

  private static Channel cell(String name, double hours, long seed, DoubleUnaryOperator wave) {
    return TestSignals.withNoise(
            TestSignals.sampled(1 / HOUR, hours * HOUR, t -> wave.applyAsDouble(t / HOUR)),
            0.5,
            seed)
        .only()
        .withName(name);
  }

  private static Table members(String recipe, Channel... cells) {
    return TestUndula.run(recipe, Signal.of(1 / HOUR, List.of(cells))).table("members");
  }

  @Test
  void independentSamplesShowWeakerRhythmsInTwoDays() {
    Signal genes =
        Signal.of(
            1 / (2 * HOUR),
            IntStream.range(0, 40)
                .mapToObj(
                    gene ->
                        TestSignals.withNoise(
                                TestSignals.sampled(
                                    1 / (2 * HOUR),
                                    48 * HOUR,
                                    t -> 10 + (gene < 20 ? 2.5 * day(t / HOUR + gene) : 0)),
                                1,
                                gene)
                            .only()
                            .withName("gene" + gene))
                .toList());
    Table.Column rhythmic =
        TestUndula.run("cell-rhythms periods=20h,28h noise=white", genes)
            .table("members")
            .column("rhythmic");
    // A cosinor's F would be about 37 here, on 2 and 21 degrees of freedom.
    assertTrue(IntStream.range(0, 20).filter(gene -> rhythmic.number(gene) == 1).count() >= 18);
    assertTrue(IntStream.range(20, 40).filter(gene -> rhythmic.number(gene) == 1).count() <= 1);
  }

  @Test
  void aRhythmThatWaversIsNotTakenForItsHarmonicBehindAFilter() {
    Signal wavering =
        TestSignals.withNoise(
            TestSignals.sampled(
                100,
                66,
                t -> {
                  double angle = 2 * Math.PI * 1.3 * t + 2 * Math.sin(2 * Math.PI * t / 20);
                  return Math.cos(angle)
                      + 0.5 * Math.cos(2 * angle + 1)
                      + 0.3 * Math.cos(3 * angle + 2);
                }),
            0.2,
            1);
    Signal smooth = TestUndula.run("butterworth fmax=5.2", wavering).signal();
    assertEquals(
        1.3,
        1 / TestUndula.run("cell-rhythms", smooth).table("members").column("period_s").number(0),
        0.05);
  }

  private static double day(double hours) {
    return Math.cos(2 * Math.PI * (hours - 5) / 26);
  }

  @ParameterizedTest
  @ValueSource(doubles = {66, 90, 300})
  void oneTraceOfAFewCyclesGivesItsPeriodAndItsWholeAmplitude(double hours) {
    Result result =
        TestUndula.run(
            "cell-rhythms",
            Signal.of(
                1 / HOUR,
                List.of(
                    cell("a", hours, 1, t -> 100 + 20 * day(t) + 8 * (2 * day(t) * day(t) - 1)))));
    Table members = result.table("members");
    assertEquals(1, members.column("rhythmic").number(0));
    assertEquals(26, members.column("period_s").number(0) / HOUR, 0.2);
    assertEquals(20, members.column("amplitude").number(0), 0.5);
    assertEquals(5, members.column("peak_time_s").number(0) / HOUR, 0.3);
    assertTrue(members.column("confidence").number(0) > 0.9);
    assertEquals(26, 1 / members.column("mode1_h1_median_hz").number(0) / HOUR, 1.5);
  }

  @Test
  void tooShortAndFlatAreNotANo() {
    Table members =
        members(
            "cell-rhythms",
            cell("short", 36, 1, t -> 20 * day(t)),
            Channel.of("flat", "", new double[36]),
            cell("noise", 36, 3, t -> 0));
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN, 0}, members.column("rhythmic").toArray());
    assertTrue(
        members.column("verdict").text(0).startsWith("cannot tell: the record is too short"));
    assertEquals("cannot tell: the record does not vary", members.column("verdict").text(1));
    assertTrue(members.column("verdict").text(2).startsWith("no: "));
  }

  @Test
  void aCellThatDriftsChangesNothingInAnother() {
    Channel good = cell("good", 150, 1, t -> 5 * day(t) + 30 * Math.exp(-t / 40));
    Table alone = members("cell-rhythms", good);
    Table beside =
        members("cell-rhythms", good, cell("drifts", 150, 2, t -> 50 * Math.cos(t / 12)));
    for (String measure : List.of("period_s", "amplitude", "power", "rhythm_p")) {
      assertEquals(alone.column(measure).number(0), beside.column(measure).number(0), measure);
    }
  }

  @Test
  void aRhythmOutsideTheRangeIsNotReportedInIt() {
    Table members =
        members(
            "cell-rhythms periods=20h,28h",
            cell("twice a day", 96, 1, t -> 5 * day(2 * t)),
            cell("daily", 96, 2, t -> 5 * day(t)));
    assertTrue(Double.isNaN(members.column("period_s").number(0)));
    assertEquals(26, members.column("period_s").number(1) / HOUR, 0.3);
  }

  /** Abel et al. (2016) report circadian neurons that are in step before the toxin. */
  @Test
  void theNeuronsOfARealNucleusAreCircadian() {
    Result result =
        TestUndula.run(
            "cell-rhythms",
            TestUndula.service().open(RealData.path("cells/scn5.csv"), Map.of("rate", "1/h")));
    assertEquals(25, result.table("study").column("median_period_s").number(0) / HOUR, 1);
    assertTrue(result.table("study").column("members_rhythmic").number(0) > 220);
    assertTrue(result.index().channel("order").get(50) > 0.9);
  }
}
