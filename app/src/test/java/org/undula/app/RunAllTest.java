package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.data.Table;
import org.undula.testkit.TestUndula;

class RunAllTest {
  private static void writeTone(Path file, double hz) throws IOException {
    Files.write(
        file,
        IntStream.range(0, 1000)
            .mapToObj(i -> Double.toString(Math.sin(2 * Math.PI * hz * i / 50)))
            .toList());
  }

  @Test
  void aScriptGetsARowForEachFileOfAFolderOrAList(@TempDir Path folder) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    writeTone(in.resolve("a.csv"), 3);
    Files.writeString(in.resolve("b.csv"), "");
    writeTone(in.resolve("c.csv"), 7);
    List<Object> listed =
        List.of(in.resolve("a.csv"), in.resolve("b.csv").toFile(), in.resolve("c.csv").toString());

    for (Object inputs : List.of(in, in.toString(), listed, listed.toArray())) {
      Path out = Files.createTempDirectory(folder, "out");
      Table summary = TestUndula.service().runAll("stft | ridge", inputs, out, Map.of("rate", 50));

      assertEquals(
          List.of("ok", "failed", "ok"),
          IntStream.range(0, summary.rows()).mapToObj(summary.column("status")::text).toList());
      assertEquals(3, summary.column("ridge1_median_hz").number(0), 0.05);
      assertEquals(7, summary.column("ridge1_median_hz").number(2), 0.05);
      assertTrue(Files.exists(out.resolve("c/ridges.csv")));
    }
  }
}
