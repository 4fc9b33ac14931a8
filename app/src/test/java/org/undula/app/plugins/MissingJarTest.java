package org.undula.app.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.plugin.PluginService;
import org.undula.UndulaService;
import org.undula.figure.FigureRenderer;
import org.undula.testkit.TestUndula;

/** The product without one of its plugin jars. */
class MissingJarTest {
  private static final Map<String, String> OPERATOR_IN =
      Map.of("tf", "stft", "ridge", "ridge", "decomp", "emd", "gait", "freeze-index");

  @ParameterizedTest
  @CsvSource({"tf, true", "ridge, true", "decomp, true", "gait, false", "io, false"})
  void theOthersWorkAndWhatNeedsItNamesIt(
      String missing, boolean neededBySamdMhrd, @TempDir Path folder) throws Exception {
    Map<String, String> outcomes =
        Product.whole(folder)
            .without(jar(missing))
            .run(JarProbe.class, folder.resolve("saved"))
            .succeeded()
            .lines()
            .map(line -> line.split(": ", 2))
            .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    for (String work : List.of("tf", "ridge", "decomp", "gait", "io", "samd-mhrd")) {
      boolean refused = work.equals(missing) || (work.equals("samd-mhrd") && neededBySamdMhrd);
      String expected =
          refused ? "undula-plugins-" + missing + ".jar, which is not installed" : "works";
      assertTrue(outcomes.get(work).contains(expected), work + ": " + outcomes.get(work));
    }
    assertEquals("[]", outcomes.get("problems"));
  }

  private static Path jar(String name) throws org.scijava.InstantiableException {
    UndulaService undula = TestUndula.service();
    return Product.jarOf(
        name.equals("io")
            ? undula
                .context()
                .service(PluginService.class)
                .getPluginsOfType(FigureRenderer.class)
                .get(0)
                .loadClass()
            : undula.operator(OPERATOR_IN.get(name)).type());
  }
}
