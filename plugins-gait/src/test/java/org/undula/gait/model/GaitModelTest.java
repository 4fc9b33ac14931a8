package org.undula.gait.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.Episodes;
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
    "model: 1,model: 2,version 2",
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
}
