package org.undula.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.UndulaException;
import org.undula.read.ReadOptions;

class RemoteStudyTest {
  @TempDir Path root;

  private Map<String, ReadOptions> read(String text) throws IOException {
    Path table =
        Files.writeString(Files.createDirectory(root.resolve("a")).resolve("study.csv"), text);
    Configuration hadoop = new Configuration();
    return RemoteStudy.read(
            Remote.of(table.toString(), hadoop), ReadOptions.defaults().withUnit("g"), hadoop)
        .options();
  }

  @Test
  void pathsStartFromTheTablesFolderAndAnEmptyCellKeepsTheSharedOption() throws IOException {
    Map<String, ReadOptions> files =
        read(
            "file,unit\nx 10:30.csv,mg\n../y.csv,\n"
                + root
                + "/z.csv,\nfile:"
                + root
                + "/w.csv,\n");
    String top = "file:" + root;
    assertEquals(
        List.of(top + "/a/x 10:30.csv", top + "/y.csv", top + "/z.csv", top + "/w.csv"),
        List.copyOf(files.keySet()));
    assertEquals(
        List.of("mg", "g", "g", "g"), files.values().stream().map(ReadOptions::unit).toList());
  }

  @Test
  void aMoviesLabelsAreFoundFromTheTablesFolder() throws IOException {
    assertEquals(
        "file:" + root + "/a/masks/x.tif",
        read("file,labels\nx.tif,masks/x.tif\n")
            .get("file:" + root + "/a/x.tif")
            .own("labels")
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"../a,is a folder", "./x.csv,earlier row"})
  void aFaultyRowIsNamedWithTheTablesOwnPath(String second, String cause) {
    String message =
        assertThrows(UndulaException.class, () -> read("file\nx.csv\n" + second)).getMessage();
    assertTrue(
        message.startsWith("Row 3 of file:" + root + "/a/study.csv") && message.contains(cause),
        message);
  }
}
