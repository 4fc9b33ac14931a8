package org.undula.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.operator.Decomposer;
import org.undula.pipeline.Pipeline;

/**
 * What every {@link Decomposer} promises. A test class inherits all of it by naming the steps from
 * a signal to its components:
 *
 * <pre>{@code
 * class MyDecomposerTest extends DecomposerContract {
 *   protected String steps() {
 *     return "my-decomposer";
 *   }
 * }
 * }</pre>
 *
 * <p>Most tests use 20 s at 50 Hz with a tone at 1.03 Hz, a weaker one at 6.4 Hz, an offset and a
 * little noise. If the decomposer has a parameter named {@code seed}, the tests vary it.
 */
public abstract class DecomposerContract {
  private static final double RATE_HZ = 50;
  private static final double SECONDS = 20;
  private static final double SLOW_HZ = 1.03;

  /** For subclasses. */
  protected DecomposerContract() {}

  /** Returns pipeline text that takes a signal and ends in the decomposer. */
  protected abstract String steps();

  /**
   * Returns the share of the peak by which a scaled input's components may differ from the scaled
   * components.
   */
  protected double scalingTolerance() {
    return 1e-6;
  }

  @Test
  void isDeclaredForMenusAndHelp() {
    ContractRuns.assertDeclared(pipeline(), Decomposer.class);
  }

  @Test
  void componentsSumToTheInputOnItsTimesAndInItsUnit() {
    Signal plain = mixture();
    Signal signal =
        Signal.of(new TimeAxis(100, RATE_HZ, plain.size()), List.of(plain.only().withUnit("mV")));
    Components components = decompose(signal);
    assertEquals(signal.time(), components.time());
    assertSum(signal, components);
    assertEquals(
        components.names().size(),
        Set.copyOf(components.names()).size(),
        "Names must differ: " + components.names());
    components.channels().forEach(part -> assertEquals("mV", part.unit(), part.name()));
    long carrying = components.channels().stream().filter(part -> swing(part) > 0.01).count();
    assertTrue(carrying >= 2, "Two tones and noise must not all end in one component.");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6, -1})
  void scalingTheInputScalesTheComponents(double factor) {
    Components plain = decompose(mixture());
    Components scaled = decompose(TestSignals.scaled(mixture(), factor));
    assertEquals(plain.names(), scaled.names());
    for (String name : plain.names()) {
      double[] undone =
          Arrays.stream(scaled.channel(name).toArray()).map(x -> x / factor).toArray();
      assertArrayEquals(
          plain.channel(name).toArray(),
          undone,
          scalingTolerance() * peak(mixture().only().toArray()),
          name);
    }
  }

  @Test
  void secondRunAndThreadCountChangeNothing() {
    assertTrue(Arrays.deepEquals(values(pipeline(), 1), values(pipeline(), 3)));
  }

  @Test
  void seedDecidesTheResult() {
    if (ContractRuns.operator(pipeline()).hasParameter("seed")) {
      double[][] first = values(ContractRuns.with(pipeline(), "seed", 7), 1);
      assertTrue(
          Arrays.deepEquals(first, values(ContractRuns.with(pipeline(), "seed", 7), 2)),
          "A seed must reproduce its run.");
      assertFalse(
          Arrays.deepEquals(first, values(ContractRuns.with(pipeline(), "seed", 8), 1)),
          "Another seed must give other noise.");
    } else {
      assertTrue(
          Arrays.deepEquals(values(pipeline(), 1), values(pipeline(), 1)),
          "A random decomposer needs the parameter seed.");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3.7})
  void constantGivesConstantComponentsOrIsRefused(double level) {
    Signal signal = TestSignals.sampled(RATE_HZ, SECONDS, t -> level);
    runOrRefuse(signal)
        .ifPresent(
            components -> {
              assertSum(signal, components);
              components
                  .channels()
                  .forEach(part -> assertEquals(0, swing(part), 1e-9 * level, part.name()));
            });
  }

  @Test
  void plateausEndInAFewBoundedComponents() {
    DoubleUnaryOperator square = t -> Math.signum(Math.sin(2 * Math.PI * SLOW_HZ * t + 0.1));
    DoubleUnaryOperator clipped =
        t -> Math.max(-1, Math.min(1, 3 * Math.sin(2 * Math.PI * SLOW_HZ * t)));
    DoubleUnaryOperator resting =
        t -> t > 4 && t < 16 ? 0 : Math.rint(2 * Math.sin(9 * t) * Math.sin(40 * t)) / 2;
    for (DoubleUnaryOperator wave : List.of(square, clipped, resting)) {
      Signal signal = TestSignals.sampled(RATE_HZ, SECONDS, wave);
      Components components = decompose(signal);
      assertSum(signal, components);
      assertTrue(
          components.channels().size() <= 21,
          "More components than twice the signal's octaves: " + components);
      components
          .channels()
          .forEach(
              part ->
                  assertTrue(
                      peak(part.toArray()) <= 2.5, part.name() + " swings far beyond the signal."));
    }
  }

  /** Wherever in its cycle a tone is cut, no component may swing out at the ends. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, 1.7, 3.6})
  void endsAreWellBehaved(double phase) {
    Signal signal =
        TestSignals.sampled(
            RATE_HZ,
            SECONDS,
            t ->
                Math.cos(2 * Math.PI * SLOW_HZ * t + phase)
                    + 0.4 * Math.cos(2 * Math.PI * 6.4 * t));
    int edge = (int) (2 * RATE_HZ);
    for (Channel part : decompose(signal).channels()) {
      double inner = peak(part.toArray(edge, part.size() - edge));
      assertTrue(
          peak(part.toArray()) <= inner + 0.7,
          part.name() + " exceeds its inner peak by more than half the signal's.");
    }
  }

  @Test
  void gapStaysBlankAndDoesNotSpread() {
    Signal signal = TestSignals.withGap(TestSignals.withGap(mixture(), 8, 10), 10.04, 10.5);
    Components components = decompose(signal);
    assertSum(signal, components);
    components
        .channels()
        .forEach(part -> assertEquals(signal.stretches(), part.stretches(), part.name()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 20})
  void veryShortInputSumsOrIsRefused(int samples) {
    Signal signal = mixture().slice(0, samples);
    runOrRefuse(signal).ifPresent(components -> assertSum(signal, components));
  }

  @Test
  void signalOfNothingButAGapIsBlankOrRefused() {
    runOrRefuse(TestSignals.sampled(RATE_HZ, SECONDS, t -> Double.NaN))
        .ifPresent(
            components ->
                components.channels().forEach(part -> assertEquals(List.of(), part.stretches())));
  }

  @Test
  void severalChannelsAreRefusedRatherThanOneChosen() {
    Channel channel = mixture().only();
    assertThrows(
        UndulaException.class,
        () -> decompose(Signal.of(RATE_HZ, List.of(channel, channel.withName("other")))));
  }

  @Test
  void workBeyondTheMemoryBudgetIsRefused() {
    Job tight = Job.create().withMemoryBudget(4_000);
    String message =
        String.valueOf(
            assertThrows(
                    UndulaException.class, () -> ContractRuns.run(pipeline(), tight, mixture()))
                .getMessage());
    assertTrue(message.contains("memory"), message);
  }

  @Test
  void stopsWhenCancelled() {
    ContractRuns.assertStopsWhenCancelled(pipeline(), mixture());
  }

  private Pipeline pipeline() {
    return Pipeline.parse(steps());
  }

  private Components decompose(Signal signal) {
    return ContractRuns.run(pipeline(), Job.create(), signal).components();
  }

  private Optional<Components> runOrRefuse(Signal signal) {
    return ContractRuns.runOrRefuse(pipeline(), Job.create(), signal).map(Result::components);
  }

  private static double[][] values(Pipeline steps, int threads) {
    return ContractRuns.run(steps, Job.create().withThreads(threads), mixture())
        .components()
        .channels()
        .stream()
        .map(Channel::toArray)
        .toArray(double[][]::new);
  }

  private static Signal mixture() {
    return TestSignals.withNoise(
        TestSignals.sampled(
            RATE_HZ,
            SECONDS,
            t -> 0.5 + Math.cos(2 * Math.PI * SLOW_HZ * t) + 0.4 * Math.cos(2 * Math.PI * 6.4 * t)),
        0.05,
        1);
  }

  private static void assertSum(Signal signal, Components components) {
    double[] sum = new double[signal.size()];
    for (Channel part : components.channels()) {
      double[] values = part.toArray();
      Arrays.setAll(sum, n -> sum[n] + values[n]);
    }
    double[] samples = signal.only().toArray();
    assertArrayEquals(samples, sum, 1e-12 * peak(samples), "The components must sum to the input.");
  }

  private static double peak(double[] values) {
    return Arrays.stream(values).filter(x -> !Double.isNaN(x)).map(Math::abs).max().orElse(0);
  }

  /** The largest distance from the mean. */
  private static double swing(Channel part) {
    double mean = part.mean();
    return peak(Arrays.stream(part.toArray()).map(x -> x - mean).toArray());
  }
}
