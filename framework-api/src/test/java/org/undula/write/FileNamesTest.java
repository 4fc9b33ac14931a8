package org.undula.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "../../etc/x|etc_x",
        "C:\\a\\b|C_a_b",
        "..|unnamed",
        "''|unnamed",
        ".hidden|hidden",
        "NUL|_NUL",
        "com1.txt|_com1.txt",
        "-rf|rf",
        "a<b>?. |a_b_",
        "trial 1 (left)|trial 1 (left)"
      })
  void aNameIsOneHarmlessPartOfAPath(String text, String name) {
    assertEquals(name, FileNames.safe(text));
  }

  @Test
  void namesThatDifferOnlyInCaseAreNumbered() {
    FileNames names = new FileNames(List.of("signal.csv"));
    assertEquals(
        List.of("Signal-2.csv", "a.csv", "A-2.csv"),
        Stream.of("Signal", "a", "A").map(name -> names.next(name, ".csv")).toList());
  }

  @Test
  void aLongNameFitsTheFileSystem() {
    assertTrue(
        new FileNames(List.of())
                .next("\ud840\udc00x".repeat(300), ".csv")
                .getBytes(StandardCharsets.UTF_8)
                .length
            < 255);
  }
}
