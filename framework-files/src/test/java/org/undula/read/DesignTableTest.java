package org.undula.read;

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
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Labels;

class DesignTableTest {
  private static final List<String> WELLS = List.of("A1", "A2", "B1", "B2");

  private final Job job = Job.create();
  @TempDir Path folder;

  private Labels read(String text) throws IOException {
    return DesignTable.read(
        Files.writeString(folder.resolve("design.csv"), text.replace('/', '\n')), WELLS, true, job);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "member,Drug,day/A1,-Dox,1/A2,+Dox,1/B1,-Dox,2/B2,+Dox,2",
        "Plate 7//Drug;Well;day/'-Dox;well a01;1/'+Dox;A02;1/-Dox;b1;2/+Dox;B2;2/;;",
        "Drug,1,2,3/A,-Dox,+Dox,/B,-Dox,+Dox,/C,,,//day,1,2/A,1,1/B,2,2",
        "Drug/,1,2/A,-Dox,+Dox/B,-Dox,+Dox//day:/,1,2/A,1,1/B,2,2"
      })
  void rowsAndPlatesGiveTheSameLabels(String text) throws IOException {
    assertEquals(
        "[Drug: -Dox, +Dox, -Dox, +Dox, day: 1, 1, 2, 2]", read(text).of(WELLS).toString());
    assertEquals(List.of(), job.warnings());
  }

  @Test
  void theTablesOrderIsKeptSinceItNamesTheControl() throws IOException {
    Labels labels = read("member,condition/B*,mock/A*,drug");
    assertEquals(List.of("B1", "B2", "A1", "A2"), labels.names());
    assertEquals("[condition: drug, drug, mock, mock]", labels.of(WELLS).toString());
  }

  @Test
  void whatIsLeftOverOnEitherSideIsNamed() throws IOException {
    read("member,condition/A1,x/A2,x/B1,y/B22,y");
    assertEquals(
        List.of(
            "The design names members that the recording lacks: B22. Did you mean 'B2'?",
            "The design gives no labels to B2."),
        job.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,condition/A1,x|a column named member",
        "member/A1|holds no labels",
        "member,condition/C1,x|but the members are A1",
        "member,condition/A1,x/A1,y|Row 3",
        "member,condition/A1,x/A*,y|both A1 and A*",
        "member,dose/A1,2,5|more cells than columns",
        ",1,2/A,x,y/,1,2/A,u,v|a second plate"
      })
  void aFaultyDesignIsRefusedWithItsCause(String text, String cause) {
    String message = assertThrows(UndulaException.class, () -> read(text)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
