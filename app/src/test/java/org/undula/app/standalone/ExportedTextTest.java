package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.app.Main;
import org.undula.app.Terminal;
import org.undula.data.Channel;
import org.undula.data.Signal;

/** Names and units that are not ASCII survive every kind of export. */
final class ExportedTextTest extends WithImageJ {
  private static final String NAME = "Fläche细胞";
  private static final String UNIT = "µV";

  @ParameterizedTest
  @ValueSource(strings = {"py", "groovy", "ijm", "yaml"})
  void anExportFindsItsChannelAndKeepsItsUnit(String kind) throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.csv"),
            Stream.concat(
                    Stream.of("time_s,Flache,Größe," + NAME),
                    IntStream.range(0, 50).mapToObj(i -> i + ",1,2," + i % 2))
                .toList());
    ImagePlus plot =
        macro(
            "run('Open Signal...', 'file=%s channel=Größe,%s unit=%s'); run('Detrend Signal...', 'channel=%s method=mean');"
                .formatted(quoted(file), NAME, UNIT, NAME));
    Path steps = folder.resolve("steps." + kind);
    run(plot, "Save Steps...", "file=" + quoted(steps));
    Path out = folder.resolve("out");

    Channel replayed;
    if (kind.equals("ijm")) {
      closeWindows();
      finish(start(() -> IJ.runMacroFile(steps.toString())));
      replayed = windows.get(newest(), Signal.class).channel(0);
    } else {
      String[] command =
          kind.equals("yaml")
              ? new String[] {"run", "" + steps, "" + file, "--unit", UNIT, "--out", "" + out}
              : new String[] {
                "script", "" + steps, "--param", "input=" + file, "--param", "output=" + out
              };
      StringWriter said = new StringWriter();
      PrintWriter writer = new PrintWriter(said);
      assertEquals(0, Main.run(command, new Terminal(writer, writer, false)), said::toString);
      replayed = undula.open(out.resolve("signal.csv")).channel(0);
      String report = Files.readString(out.resolve("report.html"));
      assertTrue(report.contains(UNIT) && !report.contains("Â"), "UTF-8 was read as Latin-1.");
    }
    assertEquals(NAME, replayed.name());
    assertEquals(-0.5, replayed.get(0), 1e-9);
    if (kind.equals("ijm")) {
      assertEquals(UNIT, replayed.unit());
    }
  }
}
