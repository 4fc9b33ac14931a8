package org.undula.app.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.fiji.window.Content;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.store.RunRecord;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

/**
 * Opens what each release wrote. Its folder {@code run} is its result for {@code tone.csv}, a
 * cosine of 2 Hz and amplitude 3, less the figure and the report.
 */
class StoredFilesTest {
  private static final UndulaService UNDULA = TestUndula.service();

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void theRecipesAsTheyWereUsedStillPassTheChecks(Path release) throws IOException {
    List<Path> files = Releases.filesIn(release.resolve("pipelines"));
    assertFalse(files.isEmpty());
    for (Path file : files) {
      Pipeline stored = Pipeline.load(file);
      assertEquals(stored.steps(), UNDULA.plan(stored, List.of(Signal.class)).pipeline().steps());
    }
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aStoredPipelineWritesItsColumnsAgainOverTheOldResult(Path release, @TempDir Path folder)
      throws IOException {
    Path stored = release.resolve("run");
    for (Path file : Releases.filesIn(stored)) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
    Signal tone = UNDULA.open(release.resolve("tone.csv"));
    UNDULA.save(UNDULA.run(stored.resolve("pipeline.yaml").toString(), tone), folder);
    for (String name : List.of("signal.csv", "ridges.csv", "components.csv", "index.csv")) {
      assertStartsWithColumnsOf(stored.resolve(name), folder.resolve(name));
    }
    Map<String, Object> now = RunRecord.read(folder).orElseThrow().summary();
    RunRecord.read(stored)
        .orElseThrow()
        .summary()
        .forEach((key, value) -> assertEquals((Double) value, (Double) now.get(key), 1e-3, key));
  }

  private static void assertStartsWithColumnsOf(Path stored, Path written) throws IOException {
    assertTrue(
        (Files.readAllLines(written).get(0) + ",")
            .startsWith(Files.readAllLines(stored).get(0) + ","));
    Signal now = UNDULA.open(written);
    for (Channel column : UNDULA.open(stored).channels()) {
      assertArrayEquals(
          column.toArray(), now.channel(column.name()).toArray(), 1e-3, column.name());
    }
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aRunRecordStillNamesItsInputAndItsMeasures(Path release) throws IOException {
    RunRecord record = RunRecord.read(release.resolve("run")).orElseThrow();
    assertTrue(record.answers("null", release.resolve("tone.csv")));
    assertEquals(2, (Double) record.summary().get("ridge1_median_hz"), 0.01);
    assertEquals(16.0, record.summary().get("sample_rate_hz"));
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aSavedTfrOpensWithItsAxes(Path release) {
    ImagePlus image = new Opener().openImage(release.resolve("run/tfr.tif").toString());
    Tfr tfr =
        (Tfr) Content.of(image).orElseThrow().take(Tfr.class, Job.create()).orElseThrow().data();
    int middle = tfr.time().nearest(4);
    assertEquals(0.25, tfr.time().stepSeconds());
    assertEquals(2, tfr.frequency().hz(TestSignals.peakBin(tfr, middle)));
    assertEquals(3, tfr.value(middle, TestSignals.peakBin(tfr, middle)), 0.01);
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aSavedTfrIsAnInputAndAComplexOneGivesItsToneBack(Path release) {
    List<Path> files =
        Stream.of("run/tfr.tif", "run/tfr.npz")
            .map(release::resolve)
            .filter(Files::exists)
            .toList();
    assertFalse(files.isEmpty());
    for (Path file : files) {
      Tfr tfr = UNDULA.openTfr(file);
      int middle = tfr.time().nearest(4);
      assertEquals(2, tfr.frequency().hz(TestSignals.peakBin(tfr, middle)));
      assertEquals(3, tfr.value(middle, TestSignals.peakBin(tfr, middle)), 0.01);
      if (file.toString().endsWith(".npz")) {
        Signal tone = UNDULA.run("tfr-invert", tfr).signal();
        for (int i = tone.time().nearest(3); i <= tone.time().nearest(5); i++) {
          assertEquals(
              3 * Math.cos(4 * Math.PI * tone.time().seconds(i)), tone.only().get(i), 0.15);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void aGaitModelGivesTheScoresThatItGave(Path release) {
    Result result =
        UNDULA.run(
            Pipeline.of(
                List.of(Step.of("gait-classify").with("model", release.resolve("gait/model.txt")))),
            Job.create(),
            UNDULA.open(release.resolve("gait/ankle.csv")));
    Channel stored = UNDULA.open(release.resolve("gait/index.csv")).channel(0);
    double[] now = result.index().channel(stored.name()).toArray();
    assertEquals(stored.size(), now.length);
    for (int i = 0; i < now.length; i++) {
      assertEquals(stored.get(i), now[i], 0.01 * Math.max(1, Math.abs(stored.get(i))));
    }
  }
}
