package org.undula.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class CompareTest {
  /** Twelve noisy channels in each group. The treated ones have a burst of 10 Hz from 1 to 2 s. */
  private static Signal groups(double burst, long seed) {
    return Signal.of(
        50,
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    TestSignals.withNoise(
                            TestSignals.sampled(
                                50,
                                3,
                                t ->
                                    i < 12 && t > 1 && t < 2
                                        ? burst * Math.cos(2 * Math.PI * 10 * t + i)
                                        : 0),
                            1,
                            100 * seed + i)
                        .only()
                        .withName((i < 12 ? "treated" : "control") + i))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsAPlantedEffectWhereItIs(boolean paired) {
    Result result =
        TestUndula.run(
            "cwt fmin=4 fmax=20 voices=8 | compare a=treated* b=control* paired=" + paired,
            groups(2, 1));
    Table clusters = result.table("clusters");
    assertTrue(clusters.column("p").number(0) < 0.01);
    assertTrue(clusters.column("difference_db").number(0) > 3);
    assertEquals(1, clusters.column("start_s").number(0), 0.3);
    assertEquals(2, clusters.column("end_s").number(0), 0.3);
    assertTrue(
        result
                .tfr()
                .layer(Tfr.SIGNIFICANT)
                .orElseThrow()
                .value(75, result.tfr().frequency().nearest(10))
            > 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zero", "constant", "faint", "loud", "dropout", "pop"})
  void aBrokenMemberIsNamedAndChangesNothing(String trouble) {
    List<Channel> channels = new ArrayList<>(groups(2, 1).channels());
    double[] values = channels.remove(23).toArray();
    Signal sound = Signal.of(50, channels);
    Arrays.setAll(
        values,
        i ->
            switch (trouble) {
              case "zero" -> 0;
              case "constant" -> 7.3;
              case "faint" -> 7.3 + 0.01 * values[i];
              case "loud" -> 100 * values[i];
              case "dropout" -> i > 50 && i < 100 ? 0 : values[i];
              default -> i == 70 ? 500 : values[i];
            });
    channels.add(Channel.of("control23", "", values));
    for (String step :
        List.of("compare a=treated* permutations=99", "average", "average measure=itc")) {
      String steps = "cwt fmin=4 fmax=20 voices=4 | " + step;
      Result expected = TestUndula.run(steps, sound);
      Result result = TestUndula.run(steps, Signal.of(50, channels));
      assertEquals(expected.tfr().value(75, 4), result.tfr().value(75, 4), step);
      assertTrue(result.warnings().toString().contains("left out as broken: control23"), step);
      assertEquals(List.of(), expected.warnings());
    }
  }

  @Test
  void aGroupThatIsTrulyFarStrongerIsKept() {
    Result result =
        TestUndula.run(
            "cwt fmin=4 fmax=20 voices=4 | compare a=treated* permutations=99", groups(1000, 1));
    assertEquals(List.of(), result.warnings());
    assertEquals(0.01, result.table("comparison").column("smallest_p").number(0), 1e-9);
  }

  @Test
  void theMapIsStudentsTOfThePowerInDecibels() {
    Result result =
        TestUndula.run("cwt frequencies=10 | compare a=treated* permutations=19", groups(1, 2));
    double[] decibels =
        groups(1, 2).names().stream()
            .mapToDouble(
                name ->
                    20
                        * Math.log10(
                            TestUndula.run(
                                    "select channels=" + name + " | cwt frequencies=10",
                                    groups(1, 2))
                                .tfr()
                                .value(70, 0)))
            .toArray();
    assertEquals(
        new TTest()
            .homoscedasticT(Arrays.copyOf(decibels, 12), Arrays.copyOfRange(decibels, 12, 24)),
        result.tfr().value(70, 0),
        1e-3);
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    String steps = "cwt fmin=4 fmax=20 voices=4 | compare a=treated* permutations=200";
    assertArrayEquals(
        TestUndula.run(steps, Job.create().withThreads(1), groups(0, 3))
            .table("clusters")
            .column("p")
            .toArray(),
        TestUndula.run(steps, Job.create().withThreads(3), groups(0, 3))
            .table("clusters")
            .column("p")
            .toArray());
  }

  @Test
  void groupsThatOverlapOrAreTooSmallAreNamed() {
    assertTrue(
        TestUndula.refusal("cwt | compare a=treated* b=*1", groups(0, 1)).contains("fits both"));
    assertTrue(
        TestUndula.run("cwt | compare a=treated0,treated1 b=control12,control13", groups(0, 1))
            .warnings()
            .toString()
            .contains("cannot give a p under 0.333"));
  }
}
