package org.undula.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsTest {
  @ParameterizedTest
  @CsvSource({
    "/d/a.csv /d/b.csv.gz /d/v1.2, a b v1.2",
    "/d/walk/01.csv /d/sit/01.csv /d/sit/02.csv, walk_01 sit_01 02",
    "/d/p1/day/x.csv /d/p2/day/x.csv, p1_day_x p2_day_x",
    "/d/x.csv /d/x.edf, x_csv x_edf",
    "/d/x.csv /d/X.csv, x_csv-2 X_csv",
    "/d/...csv /d/summary.csv.gz /d/run.json.csv /d/notes.csv, unnamed summary run.json-2 notes-2"
  })
  void everyFileGetsItsOwnFolderInAnyOrder(String files, String folders) {
    List<String> given = Arrays.asList(files.split(" ", -1));
    List<String> expected = Arrays.asList(folders.split(" ", -1));
    assertEquals(expected, Inputs.folderNames(given, List.of("notes")));
    Collections.reverse(given);
    Collections.reverse(expected);
    assertEquals(expected, Inputs.folderNames(given, List.of("notes")));
  }

  @Test
  void aFolderGivesEachRecordingOnceWithoutResultsOrHiddenFiles(@TempDir Path root)
      throws IOException {
    for (String name :
        List.of("a.csv", "a_events.tsv", "sub/c.dat", ".DS_Store", ".git/x", "out/a/signal.csv")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), "");
    }
    assertEquals(
        Stream.of("a.csv", "sub/c.dat").map(root::resolve).toList(),
        Inputs.expand(List.of(root, root.resolve("sub/../a.csv")), root.resolve("out")));
  }
}
