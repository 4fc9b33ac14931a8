package org.undula.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.UndulaException;

class PipelineFormatTest {
  private static final String VERSION_1 =
      """
      version: 1
      name: Pulse
      description: Für Proband 1
      steps:
        - detrend
        - sst: {order: 2, as: sharp}
        - cwt:
            frequencies: [1, 2.5]
        - mhrd harmonics=3 tfr=sharp
      """;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,''",
    "UTF-8,\uFEFF",
    "UTF-16,''",
    "UTF-16LE,\uFEFF",
    "UTF-16LE,''",
    "windows-1252,''"
  })
  void aFileOfVersionOneOpensInAnyEditorsEncoding(String charset, String mark, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.yaml"), (mark + VERSION_1.replace("\n", "\r\n")).getBytes(charset));
    assertEquals(
        Pipeline.parse(
                "detrend | sst order=2 as=sharp | cwt frequencies=1,2.5 | mhrd harmonics=3 tfr=sharp")
            .withName("Pulse")
            .withDescription("Für Proband 1"),
        Pipeline.load(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "007",
        "1.50",
        "1e3",
        "null",
        "yes",
        "a b",
        "it's \"x\"",
        "sst order=2 | ridge",
        "C:\\data\\x.txt",
        "#1: [a]",
        "two\nlines"
      })
  void anyValueSurvivesTextAndYaml(String value) {
    Pipeline pipeline =
        Pipeline.of(List.of(Step.of("a").with("x", value).with("y", 0.1), Step.of("b")));
    assertEquals(pipeline, Pipeline.parse(pipeline.toString()));
    assertEquals(pipeline, Pipeline.fromYaml(pipeline.toYaml()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "sst |; Step 2 names no operator",
        "sst ridge; put | before it",
        "sst order=; order has no value",
        "sst order= hop=1; order has no value",
        "sst order=1 order=2; set twice",
        "sst window='hann; never closed",
        "order=2; names no operator",
        "\" \"; has no steps"
      })
  void faultyTextIsExplained(String text, String expected) {
    String message = assertThrows(UndulaException.class, () -> Pipeline.parse(text)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "{version: 2, steps: [sst]}; Update Undula",
        "{steps: [sst]}; version: 1",
        "{version: 1, step: [sst]}; Did you mean 'steps'?",
        "{version: 1, steps: [{sst: 2}]}; NAME: VALUE",
        "{version: 1, steps: [{sst: {a: 1, a: 2}}]}; given twice",
        "time,x; not a pipeline file",
        "{version: 1, steps: [!!java.io.FileOutputStream x]}; Global tag is not allowed",
        "{version: 1, steps: [!code x]}; no use for the tag",
        "{version: 1, steps: &a [*a]}; a step is an operator's id",
        "[[[[[[[[[[[[[[[[[[[[[[[[[x]]]]]]]]]]]]]]]]]]]]]]]]]; Nesting"
      })
  void aFaultyFileIsExplainedAndConstructsNothing(String yaml, String expected) {
    String message =
        assertThrows(UndulaException.class, () -> Pipeline.fromYaml(yaml)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aSettingForAnAbsentStepNamesTheNearest() {
    assertTrue(
        assertThrows(UndulaException.class, () -> Pipeline.parse("sst | mhrd").with("mrhd.fmax", 3))
            .getMessage()
            .contains("Did you mean 'mhrd'?"));
  }
}
