package org.undula.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.Context;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.operator.Operator;
import org.undula.pipeline.Chain;
import org.undula.pipeline.Link;
import org.undula.pipeline.Pipeline;

class PipelineRunTest {
  private static final UndulaService UNDULA =
      new Context(UndulaService.class).service(UndulaService.class);
  private static final Signal ONES = Signal.of(new double[] {1, 1, 1}, 100);

  private static double first(String pipeline) {
    return UNDULA.run(pipeline, ONES).signal().only().get(0);
  }

  @Test
  void eachInputTakesTheLatestResultOfItsType() {
    assertEquals(
        6,
        UNDULA
            .run("gain | gain factor=3 | one-row | gain | lowest-bin", ONES)
            .ridges()
            .get(0)
            .amplitude()
            .get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "gain as=a | gain factor=3 | gain factor=5 signal=a, 10",
    "gain | gain factor=5 signal=input, 5",
    "GAIN Factor = 3 polarity=Inverted, -3"
  })
  void aStepMayNameItsSource(String pipeline, double expected) {
    assertEquals(expected, first(pipeline));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "gain | one-rwo; Step 2 (one-rwo): There is no operator or recipe 'one-rwo'. Did you mean 'one-row'?",
        "gain | gain facter=2; Step 2 (gain): There is no parameter 'facter'. Did you mean 'factor'?",
        "gain | gain factor=200; must be a number from 0 to 100. The nearest valid value is 100.",
        "gain | gain factor=NaN; factor is 'NaN', but must be a number",
        "gain | gain factor=1,5; Write a decimal point: 1.5.",
        "gain | gain offset=3V; Give the number alone, in V.",
        "gain | gain repeats=2.4; The nearest valid value is 2.",
        "gain | gain polarity=inverse; Did you mean 'inverted'?",
        "gain | lowest-bin | one-row; Step 2 (lowest-bin): It needs a TFR, which no earlier step gives. Move one-row before it.",
        "gain | lowest-bin; Put one of these before it: one-row",
        "gain as=loud | gain signal=lout; Did you mean 'loud'?",
        "gain as=a | gain as=a; The label 'a' is taken.",
        "gain | one-row fmin=5 fmax=2; fmin (5 Hz) is above fmax (2 Hz).",
        "gain | delegate transform='one-row fmix=1'; Step 2 (delegate): In transform='one-row fmix=1': There is no parameter 'fmix'.",
        "gain | sst; comes in undula-plugins-tf.jar, which is not installed"
      })
  void aMistakeIsNamedBeforeAnyWork(String pipeline, String expected) {
    int before = Fixtures.RUNS.get();
    String message =
        assertThrows(UndulaException.class, () -> UNDULA.run(pipeline, ONES)).getMessage();
    assertTrue(message.contains(expected), message);
    assertEquals(before, Fixtures.RUNS.get());
  }

  @Test
  void theRecordStatesEveryParameterAsUsedAndReplays() {
    Signal input = Signal.of(new double[] {1}, 300);
    Result result = UNDULA.run("gain factor=3 as=g", input);
    assertEquals(
        "gain factor=3 offset=2 polarity=plain repeats=1 as=g", result.pipelineAsUsed().toString());
    assertEquals(
        5,
        UNDULA
            .run(Pipeline.fromYaml(result.pipelineAsUsed().toYaml()), Job.create(), ONES)
            .signal()
            .only()
            .get(0));
  }

  @Test
  void aRecipeStandsForItsStepsAndTakesSettings() {
    assertEquals("twice", UNDULA.pipeline("twice").name());
    assertEquals(5, first("twice"));
    assertEquals(7, first("twice last.factor=7"));
    assertEquals(15, first("gain factor=3 | twice"));
    assertEquals(4, UNDULA.run("twice", ONES, Map.of("gain.factor", 4)).signal().only().get(0));
  }

  @Test
  void anOperatorCallsAnotherWithDefaultsThatTheUserMayOverride() {
    assertEquals(7, UNDULA.run("delegate", ONES).tfr().frequency().minHz());
    assertEquals(
        9,
        UNDULA.run("delegate transform='gain | one-row fmin=9'", ONES).tfr().frequency().minHz());
  }

  @Test
  void theTypedBuilderGivesTheSamePipelineAsText() {
    Chain<Ridges> chain =
        Chain.fromSignal()
            .then(Link.filter("gain").with("factor", 0.5))
            .then(Link.transform("one-row"))
            .then(Link.ridgeDetector("lowest-bin"));
    assertEquals(Pipeline.parse("gain factor=0.5 | one-row | lowest-bin"), chain.pipeline());
    assertEquals(0.5, chain.run(UNDULA, ONES).get(0).amplitude().get(2));
  }

  @Test
  void threadsProgressAndWarningsPassThroughTheJob() {
    List<Double> fractions = new ArrayList<>();
    Job job =
        Job.create().withThreads(1).withProgress((activity, fraction) -> fractions.add(fraction));
    Result result = UNDULA.run(Pipeline.parse("gain | one-row"), job, ONES);
    assertEquals(List.of("Gain on 1 threads."), result.warnings());
    assertEquals(result.warnings(), job.warnings());
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertEquals(1, fractions.get(fractions.size() - 1));
  }

  @Test
  void cancellingStopsTheLaterSteps() {
    int before = Fixtures.RUNS.get();
    Job job = Job.create().withCancelWhen(() -> Fixtures.RUNS.get() > before);
    assertThrows(
        CancellationException.class,
        () -> UNDULA.run(Pipeline.parse("gain | gain | gain"), job, ONES));
    assertEquals(before + 1, Fixtures.RUNS.get());
  }

  @Test
  void asASciJavaCommandAMistakeCancelsWithItsMessage() {
    Operator operator = UNDULA.operator("gain").create(UNDULA.context());
    operator.run();
    assertTrue(operator.isCanceled());
    assertTrue(operator.getCancelReason().contains("needs a signal"), operator.getCancelReason());
  }
}
