package org.undula.gait.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.pipeline.Step;
import org.undula.testkit.TestUndula;

class GaitModelTest {
  private static final String MODEL =
      "undula-gait-model: 1\nsteps: fog-wsi\nsegment_s: 1\nindex: fog_wsi\ncentres: 1\nscales: 2\ngamma: 0\nbias: 0.25\nterm: -1 3\nterms: 1\n";

  @TempDir Path folder;

  private String classify(String text) throws IOException {
    return Step.of("gait-classify")
        .with("model", Files.writeString(folder.resolve("m.txt"), text))
        .toString();
  }

  private Step fit(Path model) throws IOException {
    new Wearer(25).jostle(30).walk(30).rest(30).write(folder.resolve("a.csv"), 30, 60);
    return Step.of("gait-fit")
        .with(
            "study",
            Files.writeString(
                folder.resolve("study.csv"), "subject,file,label_column\nA,a.csv,event\n"))
        .with("model", model);
  }

  @Test
  void aModelFileIsAppliedAsDocumented() throws IOException {
    assertEquals(
        0.25 - 3 * (4 - 1) / 2.0,
        Wearer.at(TestUndula.run(classify(MODEL), Wearer.tones(32, 60, 2, 2, 5, 1)).index(), 30),
        0.02);
  }

  @ParameterizedTest
  @CsvSource({"shw,linear", "shw | fog-wsi length=5,linear", "shw | fog-wsi length=5,rbf"})
  void aSavedModelFindsWalkingInAnotherRecording(String indices, String kernel) throws IOException {
    Path model = folder.resolve("new folder/model.txt");
    TestUndula.run(fit(model).with("indices", indices).with("kernel", kernel).toString());
    Episodes bouts =
        TestUndula.run(
                Step.of("gait-classify").with("model", model) + " | walking-bouts",
                new Wearer(25).rest(15).walk(25).jostle(15).signal())
            .episodes();
    assertArrayEquals(new double[] {15, 40}, Wearer.edges(bouts), 4);
    assertEquals(Files.readString(model), GaitModel.load(model).toText());
  }

  @Test
  void anotherFileIsNeverOverwritten() throws IOException {
    String step = fit(folder.resolve("study.csv")).toString();
    assertTrue(TestUndula.refusal(step).contains("left alone"));
    assertTrue(Files.readString(folder.resolve("study.csv")).startsWith("subject"));
  }

  @ParameterizedTest
  @CsvSource({
    "model: 1,model: 4,version 4",
    "model: 1,model: 2,starts with event",
    "undula-gait,other,not a gait model",
    "terms: 1,'',damaged",
    "scales: 2,scales: 0,damaged",
    "bias: 0.25,bias: NaN,damaged",
    "-1 3,-1,damaged",
    "steps: fog-wsi,steps: shw,Fit it again",
    "steps: fog-wsi,steps: gait-classify model=m.txt,takes a file",
    "steps: fog-wsi,steps: sst-wsi transform=gait-fit,takes a file"
  })
  void aFaultyModelIsRefusedWithItsCause(String original, String changed, String cause)
      throws IOException {
    String message =
        TestUndula.refusal(classify(MODEL.replace(original, changed)), Wearer.tones(32, 10, 2, 1));
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aModelKnowsItsEventAndIsRefusedForAnother() throws IOException {
    Path model = folder.resolve("model.txt");
    TestUndula.run(fit(model).with("indices", "shw").with("event", "Walking").toString());
    assertTrue(
        Files.readAllLines(model).containsAll(List.of("undula-gait-model: 2", "event: walking")));
    Step classify = Step.of("gait-classify").with("model", model);
    Signal walk = new Wearer(25).rest(15).walk(25).signal();
    assertEquals("walking", TestUndula.run(classify + " | episodes", walk).episodes().label());
    assertEquals(1, TestUndula.run(classify + " | walking-bouts", walk).episodes().size());
    assertTrue(
        TestUndula.refusal(classify + " | freezing-episodes", walk)
            .contains("The model finds walking"));
  }

  @ParameterizedTest
  @CsvSource({"'walk_slow,upstairs',walking", "FoG,freezing", "no_freeze,unstated", "1,unstated"})
  void theEventIsTakenFromLabelsThatNameIt(String positive, String event) throws IOException {
    Step fit =
        fit(folder.resolve("model.txt")).with("indices", "fog-wsi").with("positive", positive);
    Files.writeString(folder.resolve("marks.csv"), "start_s,end_s\n30,60\n");
    Files.writeString(folder.resolve("study.csv"), "subject,file,label_file\nA,a.csv,marks.csv\n");
    TestUndula.run(fit.toString());
    assertEquals(event, GaitModel.load(folder.resolve("model.txt")).event());
  }

  @Test
  void anOldModelOfARevisedScoreOpensWithAWarning() throws IOException {
    String old = MODEL.replace("fog-wsi", "freezing-score").replace("fog_wsi", "freezing_score");
    assertTrue(
        TestUndula.run(classify(old), new Wearer(25).walk(20).signal())
            .warnings()
            .get(0)
            .contains("earlier form"));
  }

  @Test
  void aModelWithoutASubjectHasNotSeenThem() throws IOException {
    Step fit =
        fit(folder.resolve("all.txt")).with("indices", "fog-wsi").with("classifier", "logistic");
    // B's labels contradict A's, so each alone gives a slope of the other sign.
    new Wearer(25).jostle(30).walk(30).write(folder.resolve("a.csv"), 30, 60);
    new Wearer(25).jostle(30).walk(30).write(folder.resolve("b.csv"), 0, 30);
    Files.writeString(
        folder.resolve("study.csv"), "subject,file,label_column\nA,a.csv,event\nB,b.csv,event\n");
    TestUndula.run(fit.with("without", folder).toString());
    GaitModel fromB = GaitModel.load(folder.resolve("A.txt"));
    assertTrue(fromB.classifier().terms.get(0)[1] < 0);
    assertTrue(GaitModel.load(folder.resolve("B.txt")).classifier().terms.get(0)[1] > 0);
    assertEquals(Files.readString(folder.resolve("A.txt")), fromB.toText());
    assertTrue(
        TestUndula.refusal(
                classify(fromB.toText().replace("usual:", "#")), new Wearer(25).walk(9).signal())
            .contains("starts with usual"));
  }
}
