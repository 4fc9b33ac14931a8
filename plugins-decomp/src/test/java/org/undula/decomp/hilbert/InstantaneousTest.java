package org.undula.decomp.hilbert;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class InstantaneousTest {
  private static IndexSeries of(Signal signal) {
    return TestUndula.run("instantaneous", Components.of(signal.time(), signal.channels())).index();
  }

  @Test
  void modulatedChirpGivesItsAmplitudeAndFrequencyEvenAboveAQuarterOfTheRate() {
    IndexSeries index =
        of(
            TestSignals.sampled(
                100, 20, t -> (2 + Math.sin(t)) * Math.cos(2 * Math.PI * (5 * t + 0.75 * t * t))));
    for (int n = 100; n < 1900; n++) {
      assertEquals(5 + 1.5 * n / 100.0, index.channel("signal_hz").get(n), 0.1);
      assertEquals(2 + Math.sin(n / 100.0), index.channel("signal_amplitude").get(n), 0.02);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 4})
  void toneCutAnywhereKeepsItsAmplitudeToBothEnds(double phase) {
    IndexSeries index =
        of(TestSignals.sampled(200, 5.2, t -> Math.cos(2 * Math.PI * 2.3 * t + phase)));
    Arrays.stream(index.channel("signal_amplitude").toArray())
        .forEach(amplitude -> assertEquals(1, amplitude, 0.04));
  }

  @Test
  void silenceHasNoFrequencyAndGapsStayBlank() {
    assertEquals(List.of(), of(Signal.of(new double[50], 10)).channel("signal_hz").stretches());
    Signal broken = TestSignals.withGap(TestSignals.tones(100, 10, 4), 4, 5);
    assertEquals(broken.stretches(), of(broken).channel("signal_hz").stretches());
  }

  @Test
  void amplitudeCanBeDecomposedInTurn() {
    Signal signal =
        TestSignals.sampled(
            200, 20, t -> (2 + Math.cos(Math.PI * t)) * Math.cos(2 * Math.PI * 12 * t));
    Result result =
        TestUndula.run("emd | instantaneous | pick parts=imf1_amplitude | vmd modes=1", signal);
    assertEquals(0.5, result.table("modes").column("centre_hz").number(0), 0.01);
  }
}
