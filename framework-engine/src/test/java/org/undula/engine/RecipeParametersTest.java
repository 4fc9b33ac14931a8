package org.undula.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.operator.Periods;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;

/** A recipe's own parameters, and ranges of periods. */
public class RecipeParametersTest {
  private static final UndulaService UNDULA =
      new Context(UndulaService.class).service(UndulaService.class);

  /** One parameter goes straight to a step, and another setting follows from it. */
  @Plugin(type = Recipe.class, name = "scaled")
  public static final class Scaled extends Recipe {
    @Parameter(max = "10")
    private double strength = 2;

    @Parameter(style = PERIODS)
    private String periods = AUTO;

    @Override
    protected Pipeline adjust(Pipeline steps) {
      return steps.with("gain.offset", -strength);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"strength", "scaled.strength", "gain.factor"})
  void aParameterIsSetUnderAnyOfItsNames(String name) {
    Pipeline set = UNDULA.pipeline("scaled", Map.of(name, 3));
    assertEquals("gain factor=3 offset=-3 | one-row", set.toString());
    assertEquals(UNDULA.pipeline("scaled strength=3"), set);
  }

  @Test
  void aChangeToAStepOutlastsTheParametersAndIsRecorded() {
    Pipeline set = UNDULA.pipeline("scaled strength=3 periods=2,4", Map.of("gain.offset", 1));
    assertEquals("gain factor=3 offset=1 | one-row fmin=0.25 fmax=0.5", set.toString());
    assertTrue(set.description().endsWith("scaled strength=3 periods=2,4 gain.offset=1"));
    assertEquals(set, UNDULA.resolve(Pipeline.fromYaml(set.toYaml())));
  }

  @Test
  void aRecipeAmongOtherStepsTakesItsParameter() {
    assertEquals(
        "gain | gain factor=3 offset=-3 | one-row",
        UNDULA.pipeline("gain | scaled", Map.of("strength", 3)).toString());
  }

  @Test
  void theRecipesLimitsBindItsParameterButNotTheStep() {
    assertThrows(UndulaException.class, () -> UNDULA.pipeline("scaled strength=50"));
    assertThrows(UndulaException.class, () -> UNDULA.pipeline("scaled strenght=5"));
    assertEquals(
        "gain factor=50 offset=-2 | one-row", UNDULA.pipeline("scaled gain.factor=50").toString());
  }

  @Test
  void aNullSettingIsAutomatic() {
    assertEquals(
        Pipeline.parse("gain offset=auto"),
        UNDULA.pipeline("gain offset=3", Collections.singletonMap("offset", null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20h,28h|72000|100800",
        "28 h to 20 h|72000|100800",
        "20-28h|72000|100800",
        "1e-1s,90min|0.1|5400",
        "0.5Hz,120/min|0.5|2"
      })
  void periodsAreReadAsPeopleWriteThem(String text, double shortest, double longest) {
    assertEquals(new Periods(shortest, longest), Periods.parse("periods", text).orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fmin=20h fmax=28h",
        "fmin=28h fmax=20h",
        "fmin=28h",
        "periods=20-28h",
        "fmin=1/28h fmax='20 h'"
      })
  void aBandIsTakenAsPeriods(String band) {
    assertEquals(
        1 / 100_800.0,
        UNDULA.run("one-row " + band, Signal.of(new double[] {1, 2}, 1)).tfr().frequency().minHz(),
        1e-18);
  }

  @ParameterizedTest
  @ValueSource(strings = {"24h", "20,28h", "0h,2h", "24h,1d", "1h,2h,3h", "-1,2", "a,b", "0Hz,1Hz"})
  void whatIsNoRangeIsRefused(String text) {
    assertThrows(UndulaException.class, () -> Periods.parse("periods", text));
  }
}
