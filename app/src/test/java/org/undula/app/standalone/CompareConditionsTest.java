package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JTable;
import javax.swing.table.DefaultTableModel;
import org.junit.jupiter.api.Test;

class CompareConditionsTest extends WithImageJ {
  @Test
  void aTableThatIsFilledInByHandIsSavedAndCompared() throws IOException {
    List<Path> files = new ArrayList<>();
    for (double hz : new double[] {1, 2, 2.2, 3}) {
      files.add(
          Files.write(
              folder.resolve("dish" + files.size() + ".csv"),
              Stream.concat(
                      Stream.of("time_s,x"),
                      IntStream.range(0, 400)
                          .mapToObj(i -> i / 20.0 + "," + Math.cos(Math.PI * hz * i / 10)))
                  .toList()));
    }
    Future<?> command = click("Compare Conditions...");
    Screen.next()
        .set("Or steps", "stft length=4 | ridge")
        .set("Folder for the results", folder.resolve("out").toString())
        .press("OK");
    Screen editor = Screen.next();
    editor.click("Save and compare");
    assertTrue(editor.text().contains("Each row needs a file"));
    JTable grid =
        (JTable)
            Screen.parts(editor.dialog())
                .filter(JTable.class::isInstance)
                .findFirst()
                .orElseThrow();
    Screen.onEventThread(
        () -> {
          for (int i = 0; i < files.size(); i++) {
            ((DefaultTableModel) grid.getModel())
                .addRow(
                    new String[] {
                      files.get(i).toString(),
                      i < 2 ? "-Dox" : i == 2 ? "+Dox" : "",
                      "mouse " + i % 2
                    });
          }
          grid.changeSelection(2, 1, false, false);
          grid.changeSelection(3, 1, false, true);
        });
    editor.click("Fill down");
    editor.press("Save and compare");
    finish(command);

    ResultsTable contrasts = ResultsTable.getResultsTable("Contrasts by condition");
    assertEquals("-Dox", contrasts.getStringValue("a", 0));
    assertNotNull(WindowManager.getImage("Comparison by condition"));
    assertTrue(IJ.getLog().contains("difference 1.10 Hz"), IJ.getLog());
    assertTrue(IJ.getLog().contains("paired by replicate"), IJ.getLog());
    assertEquals(5, Files.readAllLines(folder.resolve("out/recordings.csv")).size());
  }
}
