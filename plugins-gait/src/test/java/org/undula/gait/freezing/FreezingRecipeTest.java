package org.undula.gait.freezing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.report.Narrative;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;

class FreezingRecipeTest {
  private static Wearer freezesOnce(double rate) {
    return new Wearer(rate).rest(10).walk(20).tremble(8).walk(20).rest(22);
  }

  private static boolean says(List<String> messages, String words) {
    return messages.stream().anyMatch(message -> message.contains(words));
  }

  private static Signal named(Wearer wearer, String prefix) {
    return wearer.signal().withChannels(wearer.named(prefix, "g"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {16, 51.2, 128})
  void tremblingWithinAWalkIsAFreezeButStoppingIsNot(double rate) {
    Result result = TestUndula.run("freezing", freezesOnce(rate).turned().signal());
    assertArrayEquals(new double[] {30, 38}, Wearer.edges(result.episodes()), 1.5);
    assertEquals("trembling", result.episodes().table().column("kind").text(0));
    assertEquals(10, result.table("summary").column("calibrated_percent").number(0), 2.5);
    assertEquals(List.of(), result.warnings());
  }

  @ParameterizedTest
  @CsvSource({"freezing,acc_,walking-ankle", "freezing place=thigh,acc_,walking-thigh"})
  void theModelThatWasUsedIsNamedWithItsData(String recipe, String prefix, String model) {
    Result result = TestUndula.run(recipe, named(freezesOnce(32), prefix));
    assertTrue(
        says(result.notes(), "The model is " + model + ", fitted to "), result.notes()::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "turning-fog/SUB01_1,turning,6,turning-ankle-gyro",
    "turning-fog/SUB01_1,turning,3,turning-ankle",
    "tdcs-fog/p02_1,walking,4,walking-trunk"
  })
  void theProtocolAndTheChannelsChooseTheModel(
      String file, String protocol, int channels, String model) {
    Signal all = TestUndula.service().open(RealData.path(file + ".csv.gz"));
    Result result =
        TestUndula.run(
            "freezing protocol=" + protocol, all.withChannels(all.channels().subList(0, channels)));
    assertTrue(
        says(result.notes(), "The model is " + model + ", fitted to "),
        result.warnings()::toString);
  }

  @Test
  void theReportStatesTheResultTheModelAndItsLimit() {
    Narrative told =
        Narrative.of(TestUndula.run("freezing", freezesOnce(32).signal()), TestUndula.service());
    assertTrue(says(told.results(), "Freezing was found in 1 episode"), told::toString);
    assertTrue(says(told.results(), "Calibrated against labelled trials"));
    assertTrue(told.methods().contains("The model is walking-ankle, fitted to"), told::toString);
    assertTrue(says(told.cautions(), "tight turns"));
  }

  @Test
  void oneAxisHasAModelOfItsOwn() {
    Result result = TestUndula.run("freezing", freezesOnce(64).axis(1));
    assertTrue(says(result.notes(), "walking-ankle-axis"));
    assertArrayEquals(new double[] {30, 38}, Wearer.edges(result.episodes()), 1.5);
  }

  @ParameterizedTest
  @CsvSource({"freezing protocol=turning,lumbar_acc_", "freezing,wrist_acc_"})
  void withoutAModelTheFreezeIndexIsUsedAndThatIsSaid(String recipe, String prefix) {
    Result result = TestUndula.run(recipe, named(freezesOnce(64), prefix));
    assertTrue(says(result.warnings(), "plain freeze index"));
    assertArrayEquals(new double[] {30, 38}, Wearer.edges(result.episodes()), 1.5);
    assertEquals(Double.NaN, result.table("summary").column("calibrated_percent").number(0));
  }

  @Test
  void aRecordingUnlikeTheModelsOwnFallsBackOnTheFreezeIndex() {
    // No patient's trunk swings by over 1 g.
    Result result =
        TestUndula.run("freezing place=trunk", new Wearer(64).walk(40, 1.8, 6).signal());
    assertTrue(says(result.warnings(), "is unlike those that the model walking-trunk"));
  }

  @Test
  void aGapIsBlankAndNoEpisodeSpansIt() {
    Result result =
        TestUndula.run(
            "freezing", new Wearer(64).walk(20).tremble(5).gap(2).tremble(5).walk(20).signal());
    assertEquals(Double.NaN, Wearer.at(result.index(), 26));
    assertArrayEquals(new double[] {20, 25, 27, 32}, Wearer.edges(result.episodes()), 1.5);
  }

  @Test
  void findingNoFreezeIsNotPassedOverInSilence() {
    Result result = TestUndula.run("freezing", new Wearer(64).walk(30).signal());
    assertEquals(0, result.episodes().size());
    assertTrue(says(result.warnings(), "No freeze was found"));
  }

  @Test
  void aSettingOfTheRulesBringsTheRulesBack() {
    Result result =
        TestUndula.run("freezing freezing-score.pause=0", new Wearer(64).walk(30).signal());
    assertEquals(1, Wearer.at(result.index(), 15), 0.02);
    assertTrue(says(result.warnings(), "those rules are used"));
  }

  @Test
  void theFeaturesOfTonesAreTheirLevelsOnBothSidesOfABlocksEdge() {
    IndexSeries features =
        TestUndula.run("freezing-features", Wearer.tones(20, 1100, 1, 0.2, 5, 0.4)).index();
    for (double seconds : new double[] {500, 1023.75, 1024}) {
      int frame = features.time().nearest(seconds);
      assertEquals(Math.log(2), features.channel("freeze_ratio").get(frame), 0.06);
      // One axis stands for three.
      assertEquals(Math.log(0.4 * Math.sqrt(1.5)), features.channel("tremble").get(frame), 0.01);
      assertEquals(1, features.channel("regularity").get(frame), 0.01);
    }
  }

  @Test
  void aLaboratoryAdaptsAModelAndIsToldHowItDoesOnPeopleLeftOut(@TempDir Path folder)
      throws IOException {
    // This laboratory calls smaller steps a freeze, which the shipped model does not.
    StringBuilder study = new StringBuilder("subject,file,unit,label_column\n");
    for (int person = 0; person < 3; person++) {
      smallerSteps(1.6 + 0.2 * person).write(folder.resolve(person + ".csv"), 20, 32);
      study.append("p" + person + "," + person + ".csv,g,event\n");
    }
    Path table = Files.writeString(folder.resolve("study.csv"), study);
    Path model = folder.resolve("ours.txt");
    Result fit =
        TestUndula.service()
            .run(
                Pipeline.of(
                    List.of(Step.of("freezing-fit").with("study", table).with("model", model))),
                Job.create());
    double[] balanced = fit.table("summary").column("balanced_accuracy").toArray();
    assertTrue(balanced[0] > 0.9 && balanced[1] < 0.7, Arrays.toString(balanced));
    assertTrue(says(fit.notes(), "With each person left out"));
    Result result =
        TestUndula.service()
            .run(
                Pipeline.of(List.of(Step.of("freezing").with("model", model))),
                Job.create(),
                smallerSteps(1.7).signal());
    assertArrayEquals(new double[] {20, 32}, Wearer.edges(result.episodes()), 1.5);
    assertTrue(says(result.notes(), "ours.txt, fitted to 3 recordings of 3 people"));
  }

  private static Wearer smallerSteps(double hz) {
    return new Wearer(32).walk(20, hz, 1).walk(12, hz, 0.45).walk(20, hz, 1);
  }

  @Test
  void theFreezesOfARecordWithLittleWalkingAreFound() {
    Signal ankle =
        TestUndula.service()
            .open(
                RealData.path("daphnet-more/S03R02.txt.gz"),
                Map.of("channel", "2,3,4", "rate", 64));
    // Its publishers label 36 s of freezing.
    assertTrue(
        TestUndula.run("freezing", ankle).table("summary").column("trembling_s").number(0) > 30);
  }
}
