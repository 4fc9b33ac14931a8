package org.undula.gait.motion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class AccelerationTest {
  private final Wearer wearer = new Wearer(50).rest(20).walk(10).turned();
  private final Job job = Job.create();

  private void assertInG(Signal signal, double tolerance) {
    assertArrayEquals(
        wearer.signal().channel(1).toArray(),
        Acceleration.inG(signal, job).axes().channel(1).toArray(),
        tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "g,1",
    "G,1",
    "mg,1000",
    "m/s^2,9.80665",
    "m/s²,9.80665",
    "m s-2,9.80665",
    "m/s/s,9.80665"
  })
  void aStatedUnitIsUsedInSilence(String unit, double perG) {
    assertInG(wearer.signal(unit, value -> value * perG), 1e-12);
    assertEquals(List.of(), job.warnings());
  }

  @ParameterizedTest
  @CsvSource({"g,1", "mg,1000", "m/s^2,9.80665"})
  void aMissingUnitComesFromGravityAndIsSaid(String unit, double perG) {
    assertInG(wearer.signal("", value -> value * perG), 1e-12);
    assertTrue(
        job.warnings().get(0).contains("gravity it is taken to be " + unit + "."),
        job.warnings().get(0));
  }

  @Test
  void unsignedCodesAreCentredAndScaledByGravity() {
    assertInG(wearer.signal("", value -> Math.rint(2047.5 + 1024 * value)), 0.01);
    assertTrue(job.warnings().get(0).contains("raw codes with 0 g at 2047.5"));
  }

  @Test
  void aUnitThatGravityContradictsIsRefusedOrDoubted() {
    assertTrue(
        TestUndula.refusal("walking", wearer.signal("g", value -> value * 1000))
            .contains("gravity in mg"));
    assertTrue(
        TestUndula.run("walking", wearer.signal("m/s^2", value -> value))
            .warnings()
            .get(0)
            .contains("gravity in g"));
  }

  @Test
  void anotherQuantityIsRefused() {
    assertTrue(
        TestUndula.refusal("freezing", wearer.signal("deg/s", value -> value))
            .contains("is in deg/s"));
  }

  @Test
  void theAxesAreFoundAmongOtherChannelsUnlessInDoubt() {
    Signal axes = wearer.signal("", value -> value);
    List<Channel> channels = new ArrayList<>(axes.channels());
    channels.add(0, axes.channel(0).withName("lux"));
    assertEquals(
        List.of("x", "y", "z"), Acceleration.axesOf(axes.withChannels(channels), job).names());
    channels.add(axes.channel(0).withName("acc2_x"));
    assertTrue(TestUndula.refusal("walking", axes.withChannels(channels)).contains("--channel"));
  }

  @Test
  void aRecordingWithoutAnySampleIsRefused() {
    assertTrue(TestUndula.refusal("walking", new Wearer(50).gap(10).signal()).contains("missing"));
  }

  @Test
  void aGyroscopeIsRefusedWhateverUnitItIsGiven() {
    Signal signal = wearer.signal();
    Signal renamed =
        signal.withChannels(
            signal.channels().stream()
                .map(axis -> axis.withName("Gyroscope " + axis.name()))
                .toList());
    assertTrue(TestUndula.refusal("walking", renamed).contains("not an accelerometer's"));
  }

  @Test
  void aPulseOrAnEegIsNeitherWalkingNorFreezing() {
    Signal signal = wearer.signal("", value -> value);
    for (String name : List.of("ppg", "ECG 2", "Cz", "left_EMG")) {
      Signal other = signal.withChannels(List.of(signal.channel(0).withName(name)));
      assertTrue(TestUndula.refusal("walking", other).contains("not an accelerometer's"), name);
      assertTrue(TestUndula.refusal("freezing", other).contains("not an accelerometer's"), name);
    }
    Signal onTheSameDevice = signal.withChannels(List.of(signal.channel(0).withName("acc of ECG")));
    assertEquals(1, Acceleration.inG(onTheSameDevice, Job.create()).count());
    Signal inAPocket =
        signal.withChannels(
            List.of(
                signal.channel(0).withName("px"),
                signal.channel(1).withName("py"),
                signal.channel(2).withName("pz")));
    assertEquals(3, Acceleration.inG(inAPocket, Job.create()).count());
  }

  @Test
  void readingsWithFractionsAreNoRawCodes() {
    Signal vigorous = wearer.signal("", value -> 1.5 * value);
    assertArrayEquals(
        vigorous.channel(1).toArray(), Acceleration.inG(vigorous, job).axes().channel(1).toArray());
  }
}
