package org.undula.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.UndulaException;

class ResultFolderTest {
  @TempDir Path root;

  private final Job job = Job.create();

  private static ResultFolder.Content content(String text, String... names) {
    return empty -> {
      for (String name : names) {
        Files.writeString(empty.resolve(name), text);
      }
      Manifest.write(empty, Manifest.RUN, "1", Map.of("text", text));
    };
  }

  private void save(String text, String... names) {
    new ResultFolder(root, List.of()).replace(content(text, names), job);
  }

  private Map<String, String> state() throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String name : Staging.namesIn(root)) {
      files.put(
          name,
          Files.isDirectory(root.resolve(name)) ? "folder" : Files.readString(root.resolve(name)));
    }
    return files;
  }

  private static String refusal(Runnable work) {
    return assertThrows(UndulaException.class, work::run).getMessage();
  }

  @Test
  void staleFilesGoAndTheUsersStay() throws IOException {
    save("first", "signal.csv", "ridges.csv");
    Files.writeString(root.resolve("index.csv"), "mine");
    save("second", "signal.csv");
    assertEquals(Set.of("index.csv", "run.json", "signal.csv"), state().keySet());
    assertEquals(
        List.of("mine", "second"), List.of(state().get("index.csv"), state().get("signal.csv")));
  }

  @Test
  void anEditedResultIsKeptUnderAnotherName() throws IOException {
    save("first", "ridges.csv");
    Files.writeString(root.resolve("ridges.csv"), "fixed");
    save("second", "ridges.csv");
    assertEquals(
        List.of("fixed", "second"),
        List.of(state().get("ridges.earlier.csv"), state().get("ridges.csv")));
    assertTrue(job.warnings().get(0).contains("ridges.earlier.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"signal.csv", "run.json"})
  void aUsersFileInTheWayRefusesTheResult(String name) throws IOException {
    Files.writeString(root.resolve(name), "mine");
    assertTrue(refusal(() -> save("new", "signal.csv")).contains("did not write"));
    assertEquals(Map.of(name, "mine"), state());
  }

  @Test
  void anEarlierResultThatIsNowTheInputIsNotRemovedEvenThroughALink(@TempDir Path elsewhere)
      throws IOException {
    save("first", "components.csv");
    Map<String, String> before = state();
    ResultFolder folder =
        new ResultFolder(
            root,
            List.of(
                Files.createSymbolicLink(
                    elsewhere.resolve("link.csv"), root.resolve("components.csv"))));
    assertTrue(refusal(() -> folder.check(List.of())).contains("would replace the input"));
    assertTrue(
        refusal(() -> folder.replace(content("second", "signal.csv"), job))
            .contains("would replace the input"));
    assertEquals(before, state());
  }

  @Test
  void aRecordCannotHaveFilesElsewhereRemoved() throws IOException {
    Path out = root.resolve("out");
    new ResultFolder(out, List.of()).replace(content("same", "a.csv"), job);
    Files.writeString(root.resolve("a.csv"), "same");
    Files.writeString(
        out.resolve("run.json"),
        Files.readString(out.resolve("run.json")).replace("a.csv", "../a.csv"));
    new ResultFolder(out, List.of()).replace(content("second", "b.csv"), job);
    assertEquals("same", state().get("a.csv"));
  }

  @Test
  void aFullDiskLeavesTheEarlierResultAndNoNewFolder() throws IOException {
    save("first", "signal.csv");
    Map<String, String> before = state();
    ResultFolder.Content failing =
        empty -> {
          Files.writeString(empty.resolve("signal.csv"), "sec");
          throw new IOException("No space left on device");
        };
    for (Path folder : List.of(root, root.resolve("new/deeper"))) {
      assertTrue(
          refusal(() -> new ResultFolder(folder, List.of()).replace(failing, job))
              .contains("No space left on device"));
    }
    assertEquals(before, state());
  }

  @Test
  void aCancelledRunLeavesTheEarlierResult() throws IOException {
    save("first", "signal.csv");
    Map<String, String> before = state();
    job.cancel();
    assertThrows(CancellationException.class, () -> save("second", "signal.csv"));
    assertEquals(before, state());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void aKillAfterAnyRenameEndsInOneWholeResult(int renames) throws IOException {
    save("first", "a.csv", "b.csv");
    Map<String, String> before = state();
    Path fresh = Files.createDirectories(root.resolve(Staging.NAME).resolve("new"));
    Path replaced = Files.createDirectory(fresh.resolveSibling("replaced"));
    content("second", "a.csv", "c.csv").writeTo(fresh);
    List<String> order = List.of("run.json", "a.csv", "b.csv", "a.csv", "c.csv", "run.json");
    for (int i = 0; i < renames; i++) {
      Files.move(
          (i < 3 ? root : fresh).resolve(order.get(i)),
          (i < 3 ? replaced : root).resolve(order.get(i)));
    }
    Map<String, String> finished = state();
    finished.remove(Staging.NAME);
    new ResultFolder(root, List.of()).check(List.of());
    assertEquals(renames < order.size() ? before : finished, state());
  }

  @Test
  void aRenameThatFailsUndoesThoseBeforeIt() throws IOException {
    save("first", "a.csv");
    Files.writeString(root.resolve("z.csv"), "came in between");
    Map<String, String> before = state();
    try (Staging staging = Staging.open(root)) {
      content("second", "a.csv", "z.csv").writeTo(staging.files());
      assertThrows(
          IOException.class, () -> staging.exchange(List.of("a.csv", "run.json"), List.of()));
    }
    assertEquals(before, state());
  }

  @Test
  void aSecondRunInTheSameFolderIsRefused() throws IOException {
    try (Staging staging = Staging.open(root)) {
      assertTrue(refusal(() -> save("second", "a.csv")).contains("Another run"));
      assertTrue(Files.isDirectory(staging.files()));
    }
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Path file = Files.writeString(root.resolve("x"), "");
    assertTrue(
        refusal(() -> new ResultFolder(file.resolve("below"), List.of()).check(List.of()))
            .contains("x is a file"));
  }
}
