package org.undula.tf.bmflc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class BmflcOperatorTest {
  private static final String PAPER_GRID = "bmflc fmin=1 fmax=15 step=0.5 ";

  private static Signal paperSignal(int number) {
    return Signal.of(number == 1 ? PaperSignals.s1() : PaperSignals.s2(), 100);
  }

  private static double[] amplitudes(Tfr tfr, double hz) {
    return IntStream.range(0, tfr.frames())
        .mapToDouble(frame -> tfr.value(frame, tfr.frequency().nearest(hz)))
        .toArray();
  }

  private static double fitError(Signal signal, Result result) {
    return TestSignals.relativeError(
        signal.only().toArray(), result.components().channel("fit").toArray(), 0, signal.size());
  }

  @ParameterizedTest
  @CsvSource({"sparse, 0.3", "sparse, 1.1", "sparse align=false, 0"})
  void aSteadyToneIsShrunkByThePenaltyAloneAtAnyPhase(String method, double phase) {
    Signal tone = TestSignals.sampled(500, 6, t -> 3 * Math.sin(2 * Math.PI * 7 * t + phase));
    Tfr tfr = TestUndula.run(PAPER_GRID + "method=" + method, tone).tfr();
    // Setting the derivative of (3 - x)^2 / 4 + 0.01 * 3 * x to zero gives 3 * 0.98.
    assertEquals(2.94, Statistics.median(amplitudes(tfr, 7)), 1e-3);
    assertEquals(0, Statistics.mean(amplitudes(tfr, 6.5)) + Statistics.mean(amplitudes(tfr, 7.5)));
  }

  @Test
  void theMapDoesNotDependOnWhenTheClockStarted() {
    Signal signal = paperSignal(1);
    Signal later = signal.withChannels(new TimeAxis(1234.567, 100, 600), signal.channels());
    assertArrayEquals(
        amplitudes(TestUndula.run(PAPER_GRID, signal).tfr(), 10),
        amplitudes(TestUndula.run(PAPER_GRID, later).tfr(), 10),
        1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "1, preset=clean, 0.0512",
    "2, preset=clean, 0.0395",
    "1, method=kalman, 0.0212",
    "2, method=kalman, 0.0301"
  })
  void theFitIsAsCloseAsInThePapersTableOne(int number, String settings, double published) {
    assertEquals(
        0,
        fitError(paperSignal(number), TestUndula.run(PAPER_GRID + settings, paperSignal(number))),
        published);
  }

  @Test
  void theDefaultsFindThePapersGridAndLeaveASilenceAllButEmpty() {
    Tfr tfr = TestUndula.run("bmflc", paperSignal(2)).tfr();
    assertEquals(0.5, tfr.frequency().widthHz(0), 1e-12);
    for (int bin = 0; bin < tfr.bins(); bin++) {
      double hz = tfr.frequency().hz(bin);
      assertEquals(
          hz == 8 ? 2 : hz == 10 ? 4 : 0, tfr.value(100, bin), hz == 8 || hz == 10 ? 0.25 : 0);
      // In the 200 silent samples a track settles where its two edges, each pulling with lambda 2,
      // balance lambda 1 and the data term, whose curvature is one half for each sample.
      double settled = (2 * 0.05 * 133.33 - 200 * 0.01 * 5.797) / 100;
      assertEquals(hz == 8 || hz == 10 ? settled : 0, tfr.value(300, bin), 0.001);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "kalman"})
  void cellsAreTheAnalyticSignalAndSumToTheFitAcrossBlocks(String method) {
    Signal tone = TestSignals.sampled(50, 100, t -> 100 + 2 * Math.cos(2 * Math.PI * 6 * t + 1));
    Result result = TestUndula.run("bmflc fmin=4 fmax=8 step=0.5 hop=0.06 method=" + method, tone);
    Tfr tfr = result.tfr();
    for (int frame = 70; frame < tfr.frames() - 70; frame++) {
      TfrBlock block = tfr.blockAt(frame);
      int local = frame - block.firstFrame();
      double real = IntStream.range(0, tfr.bins()).mapToDouble(bin -> block.real(local, bin)).sum();
      double imaginary =
          IntStream.range(0, tfr.bins()).mapToDouble(bin -> block.imaginary(local, bin)).sum();
      double phase = 2 * Math.PI * 6 * tfr.time().seconds(frame) + 1;
      assertEquals(2 * Math.cos(phase), real, 0.05);
      assertEquals(2 * Math.sin(phase), imaginary, 0.05);
      assertEquals(real, result.components().channel("fit").get(3 * frame), 1e-5);
    }
    assertEquals(100, result.components().channel(Components.RESIDUE).mean(), 1e-3);
  }

  @Test
  void scatteredMissingSamplesDoNotLowerTheAmplitude() {
    Random random = new Random(1);
    Signal holed =
        TestSignals.sampled(
            100, 6, t -> random.nextDouble() < 0.3 ? Double.NaN : Math.sin(2 * Math.PI * 7 * t));
    // The penalty is the same as without holes, and 70% of the samples resist it.
    assertEquals(
        1 - 0.02 / 0.7,
        Statistics.median(amplitudes(TestUndula.run(PAPER_GRID, holed).tfr(), 7)),
        0.005);
  }

  @Test
  void theSmootherActsAlikeAtAnyRate() {
    DoubleUnaryOperator burst =
        t -> Math.exp(-4 * (t - 3) * (t - 3)) * Math.sin(2 * Math.PI * 7 * t);
    String steps = PAPER_GRID + "method=kalman hop=0.1";
    assertArrayEquals(
        amplitudes(TestUndula.run(steps, TestSignals.sampled(100, 6, burst)).tfr(), 7),
        amplitudes(TestUndula.run(steps, TestSignals.sampled(400, 6, burst)).tfr(), 7),
        0.005);
  }

  @Test
  void bothSolversGiveTheSameMap() {
    String steps = "bmflc fmin=7 fmax=11 step=1 solver=";
    Result admm = TestUndula.run(steps + "admm", paperSignal(2));
    assertEquals(List.of(), admm.warnings());
    assertArrayEquals(
        amplitudes(TestUndula.run(steps + "proximal", paperSignal(2)).tfr(), 10),
        amplitudes(admm.tfr(), 10),
        0.002);
  }

  @ParameterizedTest
  @ValueSource(strings = {"proximal", "admm"})
  void aSolverThatStopsEarlySaysSo(String solver) {
    List<String> warnings =
        TestUndula.run(PAPER_GRID + "iterations=3 solver=" + solver, paperSignal(1)).warnings();
    assertTrue(
        warnings.get(0).contains(solver + " solver of bmflc stopped after 3 iterations"),
        warnings.toString());
  }

  @Test
  void aBandThatMissesTheSignalAndAStepTooFineToResolveAreWarnedOf() {
    assertTrue(
        TestUndula.run("bmflc fmin=20 fmax=30", paperSignal(1))
            .warnings()
            .get(0)
            .contains("outside the band"));
    assertTrue(
        TestUndula.run("bmflc fmin=5 fmax=13 step=0.1 method=kalman", paperSignal(1))
            .warnings()
            .get(0)
            .contains("in 10 s"));
  }

  @Test
  void aGridBeyondTheMemoryIsRefusedBeforeAnyWork() {
    Job job = Job.create().withMemoryBudget(100 << 20);
    String message =
        assertThrows(
                UndulaException.class,
                () -> TestUndula.run("bmflc fmin=1 fmax=50 step=0.001", job, paperSignal(1)))
            .getMessage();
    assertTrue(message.contains("Raise step"), message);
  }
}
