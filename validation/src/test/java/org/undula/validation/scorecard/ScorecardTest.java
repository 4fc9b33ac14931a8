package org.undula.validation.scorecard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.undula.Job;
import org.undula.testkit.RealData;
import org.undula.testkit.TestUndula;
import org.undula.validation.Bench;

class ScorecardTest {
  private static final Scorecard OURS = new Scorecard(Path.of(System.getProperty("undula.root")));
  private static final PluginService PLUGINS =
      TestUndula.service().context().service(PluginService.class);

  @TempDir private Path folder;

  private Bench bench(Path data, boolean quick) {
    return new Bench(
        TestUndula.service(),
        Job.create(),
        data,
        folder.resolve("out"),
        quick,
        new PrintWriter(Writer.nullWriter()));
  }

  @TestFactory
  Stream<DynamicTest> noLevelFallsInTheQuickParts() {
    return PLUGINS.getPluginsOfType(Sheet.class).stream()
        .filter(info -> PLUGINS.createInstance(info).hasQuickPart())
        .map(
            info ->
                DynamicTest.dynamicTest(
                    info.getName(),
                    () ->
                        assertEquals(
                            List.of(),
                            OURS.check(
                                info.getName(),
                                PLUGINS.createInstance(info),
                                bench(RealData.path(""), true)))));
  }

  @Test
  void everySheetHasStoredLevelsAndNoLevelsHaveLostTheirSheet() throws IOException {
    assertEquals(
        OURS.storedNames(),
        PLUGINS.getPluginsOfType(Sheet.class).stream().map(PluginInfo::getName).sorted().toList());
  }

  private record Fixed(Map<String, Level> levels) implements Sheet {
    @Override
    public About about() {
      return new About("a | b", "Made up.", "Error", "Any.");
    }

    @Override
    public void score(Bench bench, Card card) {
      levels.forEach((record, level) -> card.mark(record, level, 1.5));
    }
  }

  @Test
  void aFallAVanishedRecordAndAnUnstoredOneAreFaultsButARiseIsNot() throws IOException {
    Scorecard card = new Scorecard(folder);
    Sheet before = new Fixed(Map.of("a", Level.RIGHT, "b", Level.WRONG, "c", Level.DECLINED));
    Sheet after = new Fixed(Map.of("a", Level.DECLINED, "b", Level.RIGHT, "d", Level.RIGHT));
    card.update("s", before, bench(folder, false));
    assertEquals(List.of(), card.check("s", before, bench(folder, false)));
    assertEquals(
        List.of(
            "s: a fell from right (1.5) to declined (1.5)",
            "s: d has no stored level",
            "s: c has vanished"),
        card.check("s", after, bench(folder, false)));
    assertEquals(2, card.check("s", after, bench(folder, true)).size());
    Files.createDirectory(folder.resolve("docs"));
    assertTrue(
        Files.readString(card.writePage())
            .contains("| `a \\| b` | s | 1 | 1 | 1 | Error, median: 1.5 |"));
  }
}
