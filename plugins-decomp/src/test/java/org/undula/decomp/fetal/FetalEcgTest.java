package org.undula.decomp.fetal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class FetalEcgTest {
  private static final double[] MOTHER = PregnancySample.beats(78);
  private static final double[] CHILD = PregnancySample.beats(140);

  private static double[] beats(Result result, String heart) {
    return result.table(heart + ".beats").column("time_s").toArray();
  }

  @Test
  void bothHeartsOfTheSampleAreFoundBeatForBeat() {
    Result result = TestUndula.run("fetal-ecg", new PregnancySample().signal());
    assertArrayEquals(CHILD, beats(result, "fetal"), 0.012);
    assertArrayEquals(MOTHER, beats(result, "maternal"), 0.012);
    assertEquals(140, result.table("summary").column("fetal_per_min").number(0), 1);
    assertEquals(78, result.index().channel("maternal_per_min").mean(), 1);
    assertEquals(List.of(), result.warnings());
    // The R wave is 10 uV high, and the first lead sees it at 0.3 radians.
    double[] shape = result.table("wave-shapes").column("fetal_lead1").toArray();
    assertEquals(9.6, Arrays.stream(shape).filter(Double::isFinite).max().orElseThrow(), 2);
  }

  @Test
  void childThatIsStrongerThanTheMotherIsStillTheChild() {
    Result result = TestUndula.run("fetal-ecg", PregnancySample.leads(MOTHER, CHILD, 4));
    assertArrayEquals(CHILD, beats(result, "fetal"), 0.012);
    assertArrayEquals(MOTHER, beats(result, "maternal"), 0.02);
  }

  @Test
  void faintChildIsFoundAtAFastRateBesideAFastMother() {
    double[] child = PregnancySample.beats(190);
    Result result =
        TestUndula.run("fetal-ecg", PregnancySample.leads(PregnancySample.beats(125), child, 0.05));
    assertArrayEquals(child, beats(result, "fetal"), 0.03);
  }

  @Test
  void rateAboveTheRangeIsNotHalved() {
    double[] child = PregnancySample.beats(260);
    Result result = TestUndula.run("fetal-ecg", PregnancySample.leads(MOTHER, child, 0.1));
    assertEquals(260, result.table("summary").column("fetal_per_min").number(0), 3);
    assertTrue(result.warnings().toString().contains("raise fastest"));
  }

  @Test
  void deadLeadAndGapLoseOnlyTheBeatsInTheGap() {
    Signal leads = new PregnancySample().signal();
    List<Channel> spoilt =
        leads.channels().stream()
            .map(
                lead -> {
                  double[] values =
                      lead.name().equals("lead3") ? new double[lead.size()] : lead.toArray();
                  Arrays.fill(values, 2525, 3525, Double.NaN);
                  return Channel.of(lead.name(), lead.unit(), values);
                })
            .toList();
    assertArrayEquals(
        Arrays.stream(CHILD).filter(t -> t < 10.1 || t > 14.1).toArray(),
        beats(TestUndula.run("fetal-ecg", leads.withChannels(spoilt)), "fetal"),
        0.012);
  }

  @Test
  void adultAloneHasNoSecondHeart() {
    Result result = TestUndula.run("fetal-ecg", PregnancySample.leads(MOTHER, new double[0], 0));
    assertEquals(0, beats(result, "fetal").length);
    assertArrayEquals(MOTHER, beats(result, "maternal"), 0.012);
    assertTrue(result.warnings().toString().contains("No second heart"));
  }

  @Test
  void noiseAndSilenceHaveNoHeart() {
    for (double[] samples : List.of(new Random(1).doubles(3000).toArray(), new double[3000])) {
      Result result = TestUndula.run("fetal-ecg", Signal.of(samples, 250));
      assertEquals(0, result.table("summary").column("hearts").number(0));
      assertTrue(result.warnings().toString().contains("No heart"));
    }
  }

  @Test
  void recordsThatCannotShowAChildAreRefused() {
    assertTrue(TestUndula.refusal("fetal-ecg", TestSignals.tones(50, 30, 1)).contains("200 Hz"));
    assertTrue(TestUndula.refusal("fetal-ecg", TestSignals.tones(250, 5, 1)).contains("8 s"));
    assertTrue(
        TestUndula.refusal("fetal-ecg slowest=200", TestSignals.tones(250, 30, 1))
            .contains("Widen"));
  }
}
