package org.undula.app.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.undula.testkit.TestUndula;

class WrittenTest {
  @TestFactory
  Stream<DynamicTest> eachRecipeStillWritesItsFilesAndNewColumnsFollowTheOld(@TempDir Path folder)
      throws IOException {
    Map<String, List<String>> released = new TreeMap<>();
    for (Path release : Releases.folders()) {
      Path list = release.resolve("written.txt");
      for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
        released.computeIfAbsent(line.split(" ", 2)[0], recipe -> new ArrayList<>()).add(line);
      }
    }
    assertFalse(released.isEmpty());
    return released.keySet().stream()
        .map(
            recipe ->
                DynamicTest.dynamicTest(
                    recipe,
                    () -> {
                      List<String> now =
                          Written.by(recipe, TestUndula.service(), folder.resolve(recipe));
                      assertEquals(
                          List.of(),
                          released.get(recipe).stream()
                              .filter(old -> now.stream().noneMatch(line -> extend(line, old)))
                              .toList());
                    }));
  }

  private static boolean extend(String line, String old) {
    return (line + ",").startsWith(old + ",");
  }
}
