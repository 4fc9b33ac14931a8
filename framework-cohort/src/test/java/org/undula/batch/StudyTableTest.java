package org.undula.batch;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.UndulaException;
import org.undula.read.ReadOptions;

class StudyTableTest {
  @Test
  void aRowOfTotalsIsNotTakenForAFile(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("s.csv"), "file,cells\ntotal.csv,4\nTotal,4\n");
    String message =
        String.valueOf(
            assertThrows(
                    UndulaException.class,
                    () ->
                        StudyTable.read(
                            table, ReadOptions.defaults(), row -> row.path("file"), any -> false))
                .getMessage());
    assertTrue(message.matches("(?i).*row 3.*'Total' sums up the table.*"), message);
  }
}
