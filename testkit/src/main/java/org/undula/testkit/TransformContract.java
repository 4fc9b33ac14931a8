package org.undula.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.undula.testkit.ContractRuns.run;
import static org.undula.testkit.ContractRuns.runOrRefuse;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;
import org.undula.operator.Transform;
import org.undula.pipeline.Pipeline;

/**
 * What every {@link Transform} promises. A test class inherits all of it by naming the step:
 *
 * <pre>{@code
 * class MyTransformTest extends TransformContract {
 *   protected String steps() {
 *     return "my-transform";
 *   }
 * }
 * }</pre>
 *
 * <p>Most tests use 1,000 samples at 50 Hz with a tone near 5 Hz and a little noise, and set {@code
 * fmin} and {@code fmax} to 2 and 10 Hz. A signal cannot be changed through the API, so an
 * untouched input shows as a second run that equals the first.
 */
public abstract class TransformContract {
  private static final double RATE_HZ = 50;
  private static final int SAMPLES = 1000;

  /**
   * In cycles per sample, as are the band's edges, so that the same case can be posed at any rate.
   */
  private static final double TONE = 0.106;

  private static final double LOW = 0.04;
  private static final double HIGH = 0.2;

  /** For subclasses. */
  protected TransformContract() {}

  /** Returns pipeline text that ends in the transform, without {@code fmin} and {@code fmax}. */
  protected abstract String steps();

  /**
   * As {@link #steps()}, for a signal of this rate. Override it if the steps hold settings in
   * seconds or Hz.
   */
  protected String stepsAt(double rateHz) {
    return steps();
  }

  /**
   * Returns the share of the peak by which a scaled input's cells may differ from the scaled cells.
   */
  protected double scalingTolerance() {
    return 1e-4;
  }

  @Test
  void isDeclaredForMenusAndHelp() {
    ContractRuns.assertDeclared(banded(RATE_HZ), Transform.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {RATE_HZ, 29.97, 1.0 / 600, 44_100})
  void toneLandsWithinOneBinAtAnyRate(double rateHz) {
    Tfr tfr = transform(tone(rateHz));
    assertPeak(tfr, 0.5 * SAMPLES / rateHz, TONE * rateHz);
    assertFinite(tfr);
  }

  @Test
  void defaultBandFindsATone() {
    Tfr tfr = run(Pipeline.parse(stepsAt(RATE_HZ)), Job.create(), tone(RATE_HZ)).tfr();
    assertPeak(tfr, 10, TONE * RATE_HZ);
  }

  @Test
  void axisCoversTheBandAndNoMore() {
    FrequencyAxis axis = transform(tone(RATE_HZ)).frequency();
    assertEquals(0, axis.binOf(LOW * RATE_HZ), 1.001, axis.toString());
    assertEquals(axis.size() - 1, axis.binOf(HIGH * RATE_HZ), 1.001, axis.toString());
  }

  @Test
  void singleFrequencyCanBeAskedFor() {
    FrequencyAxis wide = transform(tone(RATE_HZ)).frequency();
    double hz = wide.hz(wide.nearest(TONE * RATE_HZ));
    Tfr tfr =
        run(ContractRuns.withBand(banded(RATE_HZ), hz, hz), Job.create(), tone(RATE_HZ)).tfr();
    assertEquals(hz, tfr.frequency().minHz(), 0.1 * hz);
    assertEquals(hz, tfr.frequency().maxHz(), 0.1 * hz);
    assertFinite(tfr);
  }

  @Test
  void changeOfFrequencyShowsAtItsTimeInALateStartingSignal() {
    Signal step =
        TestSignals.withNoise(
            TestSignals.sampled(RATE_HZ, 40, t -> Math.cos(2 * Math.PI * (t < 20 ? 4 : 7) * t)),
            0.01,
            2);
    Tfr tfr =
        transform(step.withChannels(new TimeAxis(100, RATE_HZ, step.size()), step.channels()));
    assertPeak(tfr, 110, 4);
    assertPeak(tfr, 130, 7);
  }

  @Test
  void largeOffsetDoesNotHideATone() {
    double[] raised = Arrays.stream(tone(RATE_HZ).only().toArray()).map(x -> x + 1e4).toArray();
    assertPeak(transform(Signal.of(raised, RATE_HZ)), 10, TONE * RATE_HZ);
  }

  /** The factors are powers of two, so that rounding cannot move a cell to another bin. */
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-30, 0x1p30})
  void scalingTheInputScalesTheOutput(double factor) {
    Tfr plain = transform(tone(RATE_HZ));
    Tfr scaled = transform(TestSignals.scaled(tone(RATE_HZ), factor));
    assertEquals(plain.frequency(), scaled.frequency());
    assertEquals(plain.time(), scaled.time());
    double gain = plain.quantity() == Quantity.OTHER ? 1 : factor;
    double[] expected = cells(plain, TfrBlock::amplitude);
    double[] actual =
        Arrays.stream(cells(scaled, TfrBlock::amplitude)).map(x -> x / gain).toArray();
    assertArrayEquals(
        expected, actual, scalingTolerance() * Arrays.stream(expected).max().orElseThrow());
  }

  @Test
  void secondRunAndThreadCountChangeNothing() {
    Signal signal = tone(RATE_HZ);
    assertSameCells(
        run(banded(RATE_HZ), Job.create().withThreads(1), signal).tfr(),
        run(banded(RATE_HZ), Job.create().withThreads(3), signal).tfr());
  }

  @Test
  void resultBeyondTheMemoryBudgetIsComputedOnDemandOrRefused() {
    Signal signal = tone(RATE_HZ, 8 * SAMPLES);
    Tfr whole = transform(signal);
    Job tight = Job.create().withMemoryBudget(whole.bytes() - 1);
    Tfr onDemand;
    try {
      onDemand = run(banded(RATE_HZ), tight, signal).tfr();
    } catch (UndulaException refusal) {
      assertTrue(String.valueOf(refusal.getMessage()).contains("memory"), refusal.getMessage());
      return;
    }
    if (onDemand.time().equals(whole.time())) {
      assertFalse(
          onDemand.isInMemory(), "The TFR exceeds the budget. Make it with TfrBuilder.compute.");
      assertSameCells(whole, onDemand);
    } else {
      assertPeak(onDemand, 80, TONE * RATE_HZ); // An automatic hop may grow to fit the budget.
    }
  }

  @Test
  void stopsWhenCancelled() {
    ContractRuns.assertStopsWhenCancelled(banded(RATE_HZ), tone(RATE_HZ, 8 * SAMPLES));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3.7})
  void constantHoldsNoOscillationOrIsRefused(double level) {
    runOrRefuse(banded(RATE_HZ), Job.create(), TestSignals.sampled(RATE_HZ, 20, t -> level))
        .map(Result::tfr)
        .ifPresent(
            tfr -> {
              assertFinite(tfr);
              int middle = tfr.time().nearest(10);
              TfrBlock block = tfr.blockAt(middle);
              for (int bin = 0; bin < tfr.bins(); bin++) {
                assertEquals(
                    0, block.amplitude(middle - block.firstFrame(), bin), 0.02 * level + 1e-12);
              }
            });
  }

  @Test
  void plateausGiveFiniteCells() {
    assertFinite(
        transform(
            TestSignals.sampled(
                RATE_HZ, 20, t -> Math.signum(Math.sin(2 * Math.PI * 3.1 * t + 0.1)))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 20})
  void veryShortInputGivesFiniteCellsOrIsRefused(int samples) {
    for (Pipeline steps : List.of(banded(RATE_HZ), Pipeline.parse(stepsAt(RATE_HZ)))) {
      runOrRefuse(steps, Job.create(), tone(RATE_HZ, samples))
          .map(Result::tfr)
          .ifPresent(TransformContract::assertFinite);
    }
  }

  @Test
  void gapStaysBlankAndDoesNotSpread() {
    Tfr tfr = transform(TestSignals.withGap(tone(RATE_HZ, 2 * SAMPLES), 18, 22));
    for (int frame = 0; frame < tfr.frames(); frame++) {
      double fromMiddle = Math.abs(tfr.time().seconds(frame) - 20);
      for (int bin = 0; Math.abs(fromMiddle - 2) > 1.5 / RATE_HZ && bin < tfr.bins(); bin++) {
        assertEquals(
            fromMiddle > 2,
            Float.isFinite(tfr.value(frame, bin)),
            "Whether frame " + frame + " has values");
      }
    }
    assertPeak(tfr, 9, TONE * RATE_HZ);
    assertPeak(tfr, 31, TONE * RATE_HZ);
  }

  @Test
  void signalOfNothingButAGapIsBlankOrRefused() {
    runOrRefuse(banded(RATE_HZ), Job.create(), TestSignals.sampled(RATE_HZ, 20, t -> Double.NaN))
        .ifPresent(
            result ->
                assertTrue(
                    Arrays.stream(cells(result.tfr(), TfrBlock::value)).allMatch(Double::isNaN)));
  }

  @Test
  void bandBeyondHalfTheRateIsCutWithAWarningOrRefused() {
    runOrRefuse(ContractRuns.withBand(banded(RATE_HZ), 15, 40), Job.create(), tone(RATE_HZ))
        .ifPresent(
            result -> {
              assertTrue(
                  result.tfr().frequency().maxHz() <= RATE_HZ / 2 * (1 + 1e-9),
                  result.tfr().toString());
              assertFalse(
                  result.warnings().isEmpty(),
                  "Lowering fmax needs a warning. Use fmaxBelowNyquist.");
              assertFinite(result.tfr());
            });
  }

  @ParameterizedTest
  @CsvSource({"10, 2", "30, 40"})
  void impossibleBandIsRefused(double fminHz, double fmaxHz) {
    assertThrows(
        UndulaException.class,
        () ->
            run(
                ContractRuns.withBand(banded(RATE_HZ), fminHz, fmaxHz),
                Job.create(),
                tone(RATE_HZ)));
  }

  @Test
  void severalChannelsAreRefusedRatherThanOneChosen() {
    Channel channel = tone(RATE_HZ).only();
    assertThrows(
        UndulaException.class,
        () -> transform(Signal.of(RATE_HZ, List.of(channel, channel.withName("other")))));
  }

  @Test
  void inverseGivesBackTheSignalAndABandGivesItsTone() {
    Signal both = TestSignals.tones(RATE_HZ, 20, 3, 8);
    Tfr tfr = run(ContractRuns.withBand(banded(RATE_HZ), 1.5, 16), Job.create(), both).tfr();
    assumeTrue(tfr.isInvertible(), "The transform offers no inverse.");
    double[] whole = tfr.invert(Job.create()).only().toArray();
    assertTrue(
        Arrays.stream(whole).allMatch(Double::isFinite),
        "The inverse must reach both end samples.");
    assertEquals(0, TestSignals.relativeError(both.only().toArray(), whole, 300, 700), 0.02);
    double[] upper =
        tfr.slice(new Span(0, tfr.frames()), tfr.frequency().band(5, 16))
            .invert(Job.create())
            .only()
            .toArray();
    assertEquals(
        0,
        TestSignals.relativeError(
            TestSignals.tones(RATE_HZ, 20, 8).only().toArray(), upper, 300, 700),
        0.05);
  }

  private Pipeline banded(double rateHz) {
    return ContractRuns.withBand(Pipeline.parse(stepsAt(rateHz)), LOW * rateHz, HIGH * rateHz);
  }

  private Tfr transform(Signal signal) {
    return run(banded(signal.rateHz()), Job.create(), signal).tfr();
  }

  private static Signal tone(double rateHz) {
    return tone(rateHz, SAMPLES);
  }

  private static Signal tone(double rateHz, int samples) {
    return TestSignals.withNoise(
        TestSignals.tones(rateHz, samples / rateHz, TONE * rateHz), 0.01, 1);
  }

  private static void assertPeak(Tfr tfr, double seconds, double hz) {
    int peak = TestSignals.peakBin(tfr, tfr.time().nearest(seconds));
    assertEquals(
        tfr.frequency().binOf(hz),
        peak,
        1.001,
        "The bin of a "
            + Words.number(hz)
            + " Hz tone at "
            + Words.number(seconds)
            + " s in "
            + tfr);
  }

  private static void assertFinite(Tfr tfr) {
    assertTrue(
        Arrays.stream(cells(tfr, TfrBlock::value)).allMatch(Double::isFinite),
        "Every cell of a signal without gaps must be finite.");
  }

  private static void assertSameCells(Tfr expected, Tfr actual) {
    assertEquals(expected.frequency(), actual.frequency());
    assertArrayEquals(cells(expected, TfrBlock::real), cells(actual, TfrBlock::real));
    assertArrayEquals(cells(expected, TfrBlock::imaginary), cells(actual, TfrBlock::imaginary));
  }

  private interface Cell {
    float of(TfrBlock block, int frame, int bin);
  }

  /** Reads the blocks backwards, which shows up a kernel that relies on what it computed before. */
  private static double[] cells(Tfr tfr, Cell cell) {
    double[] values = new double[tfr.frames() * tfr.bins()];
    for (int index = tfr.blockCount() - 1; index >= 0; index--) {
      TfrBlock block = tfr.block(index);
      for (int bin = 0; bin < tfr.bins(); bin++) {
        for (int frame = 0; frame < block.frames(); frame++) {
          values[bin * tfr.frames() + block.firstFrame() + frame] = cell.of(block, frame, bin);
        }
      }
    }
    return values;
  }
}
