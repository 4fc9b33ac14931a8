package org.undula.gait.freezing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;

class SensorNamesTest {
  private static final Wearer STILL = new Wearer(32).rest(1);

  private static List<String> sensors(String... prefixesAndUnits) {
    List<Channel> channels =
        new ArrayList<>(List.of(STILL.axis(0).only().withName("freeze").withUnit("")));
    for (int i = 0; i < prefixesAndUnits.length; i += 2) {
      channels.addAll(STILL.named(prefixesAndUnits[i], prefixesAndUnits[i + 1]));
    }
    return SensorNames.USUAL.sensors(Signal.of(32, channels), Job.create()).stream()
        .map(Sensor::describe)
        .toList();
  }

  private static Signal joined(List<Channel> first, List<Channel> second) {
    return Signal.of(64, Stream.concat(first.stream(), second.stream()).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "ankle_r_gyro_,'',ankle gyroscope",
    "imu_ankle_r_g,'',ankle gyroscope",
    "LeftShankGyr,'',ankle gyroscope",
    "thigh ,deg/s,thigh gyroscope",
    "lumbar_acc_,g,trunk accelerometer",
    "imu_chest_a,'',trunk accelerometer",
    "upper_leg_,mg,thigh accelerometer"
  })
  void aSensorIsKnownByItsNameOrUnit(String prefix, String unit, String kind) {
    assertEquals(
        List.of(
            "ankle_l_acc_x, ankle_l_acc_y, ankle_l_acc_z (ankle accelerometer)",
            prefix + "x, " + prefix + "y, " + prefix + "z (" + kind + ")"),
        sensors(prefix, unit, "ankle_l_acc_", "g"));
  }

  @Test
  void wristsAndMagnetometersAreLeftOut() {
    assertEquals(1, sensors("wrist_acc_", "g", "ankle_mag_", "", "ankle_acc_", "g").size());
  }

  @Test
  void twoAccelerometersWithoutAPlaceAreRefusedUntilOneIsNamed() {
    Signal two =
        joined(
            new Wearer(64).rest(48).named("s1_", "g"),
            new Wearer(64).walk(20).tremble(8).walk(20).named("s2_", "g"));
    assertTrue(TestUndula.refusal("freezing", two).contains("Choose the axes"));
    assertArrayEquals(
        new double[] {20, 28},
        Wearer.edges(TestUndula.run("freezing freezing-score.ankle=s2_*", two).episodes()),
        1);
    assertTrue(
        TestUndula.refusal("freezing freezing-score.trunk=s3_*", two)
            .contains("No channel is named"));
  }

  @ParameterizedTest
  @CsvSource({"ankle_r_acc_,g", "ankle_r_gyro_,''", "lumbar_acc_,g"})
  void theScoreIsTheMeanOverTheSensors(String prefix, String unit) {
    Signal both =
        joined(
            new Wearer(64).walk(50, 1.8, 2).named("ankle_l_acc_", "g"),
            new Wearer(64)
                .walk(20, 1.8, 2)
                .walk(10, 1.8, 0.5)
                .walk(20, 1.8, 2)
                .named(prefix, unit));
    assertEquals(
        (1 + 4) / 2.0, Wearer.at(TestUndula.run("freezing-score", both).index(), 25), 0.05);
  }

  @Test
  void aSensorThatDropsOutLeavesTheOthersToDecide() {
    Signal both =
        joined(
            new Wearer(64).walk(20).tremble(8).walk(20).named("ankle_l_", "g"),
            new Wearer(64).walk(10).gap(38).named("ankle_r_", "g"));
    assertArrayEquals(
        new double[] {20, 28}, Wearer.edges(TestUndula.run("freezing", both).episodes()), 1);
  }

  @Test
  void theRulesFindARealFreezeWithoutTremblingFromAllSensors() {
    Episodes episodes =
        TestUndula.run(
                "freezing-score | freezing-episodes",
                TestUndula.service()
                    .open(RealData.path("stanford-fog/pt6_visit_6_1_trial_2.csv.gz")))
            .episodes();
    // Its publishers label one freeze, from 27.3 to 30.3 s.
    assertTrue(
        IntStream.range(0, episodes.size())
            .anyMatch(i -> episodes.startSeconds(i) < 28.5 && episodes.endSeconds(i) > 29.5));
    assertTrue(episodes.startSeconds(0) > 20);
  }
}
