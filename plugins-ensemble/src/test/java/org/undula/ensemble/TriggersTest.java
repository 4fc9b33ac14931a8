package org.undula.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.study.Ensemble;
import org.undula.testkit.TestUndula;

class TriggersTest {
  private static final double[] ONSETS = {1, 2, 3, 4};

  /** Puts a pulse, written as LEVELxSAMPLES ..., at each onset of 5 s at 500 Hz. */
  private static double[] line(double rest, String pulse) {
    double[] values = new double[2500];
    Arrays.fill(values, rest);
    for (double onset : ONSETS) {
      int at = (int) (500 * onset);
      for (String run : pulse.split(" ", -1)) {
        String[] parts = run.split("x", -1);
        Arrays.fill(values, at, at += Integer.parseInt(parts[1]), Double.parseDouble(parts[0]));
      }
    }
    return values;
  }

  private static Result cut(double[] line, String settings) {
    return TestUndula.run(
        "epochs trigger=sti before=0.1 after=0.1 " + settings,
        Signal.of(500, List.of(Channel.of("sti", "", line))));
  }

  private static double[] onsets(Result result) {
    return result.get(Ensemble.class).traits().get(1).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "a late bit, 0, 1x1 3x20, 3",
    "two late bits, 0, 1x2 3x2 7x20, 7",
    "a bit that is late at both ends, 0, 1x1 3x20 2x1, 3",
    "a late bit in a brief pulse, 0, 1x1 3x1, 3",
    "one sample, 0, 6x1, 6",
    "a bouncing contact, 0, 1x1 0x1 1x2 0x1 1x50 0x2 1x1, 1",
    "a dropout, 0, 4x30 0x1 4x30, 4",
    "active low, 5, 0x60, 0",
    "active low with a late bit, 255, 254x1 252x20 253x1, 252",
    "a bit that is stuck, 64, 65x1 67x20, 67",
    "a long stimulus, 0, 1x400, 1",
    "a bit that is cleared early, 0, 3x20 1x20, 3",
    "a filter's ringing, 0, -0.2x1 4.6x1 5.3x1 4.9x1 5x30 0.4x1 -0.3x1 0.1x1, sti"
  })
  void eachPulseIsOneEventAtItsStart(String trouble, double rest, String pulse, String type) {
    Result result = cut(line(rest, pulse), "");
    assertArrayEquals(ONSETS, onsets(result), type.equals("sti") ? 0.0021 : 1e-9, trouble);
    assertEquals(type, result.get(Ensemble.class).traits().get(0).text(0), trouble);
  }

  @Test
  void aCodeThatFollowsAnotherIsAnEventAndTheGuessesCanBeOverruled() {
    assertEquals(8, onsets(cut(line(0, "1x30 2x30"), "")).length);
    assertEquals(8, onsets(cut(line(0, "1x1 3x20"), "settle=0")).length);
    assertEquals(1.12, onsets(cut(line(5, "0x60"), "rest=0"))[0], 1e-9);
  }

  @Test
  void noiseFlickerAndAGlitchDoNotMoveAnaloguePulses() {
    Random random = new Random(1);
    double[] noisy =
        Arrays.stream(line(5, "0x60")).map(v -> v + 0.1 * random.nextGaussian()).toArray();
    noisy[300] = 40;
    assertArrayEquals(ONSETS, onsets(cut(noisy, "")), 1e-9);
    double[] flickering =
        Arrays.stream(line(12, "900x20"))
            .map(v -> v + Math.rint(0.25 * random.nextGaussian()))
            .toArray();
    assertArrayEquals(ONSETS, onsets(cut(flickering, "")), 1e-9);
  }

  @Test
  void aChannelOfNoiseAndAnOnsetInAGapAreNamed() {
    assertTrue(
        cut(new Random(2).doubles(2500).toArray(), "")
            .warnings()
            .toString()
            .contains("clear pulses"));
    double[] gapped = line(0, "1x50");
    Arrays.fill(gapped, 980, 1020, Double.NaN);
    Result result = cut(gapped, "");
    assertArrayEquals(new double[] {1, 3, 4}, onsets(result), 1e-9);
    assertTrue(result.warnings().toString().contains("began in a gap"));
  }
}
